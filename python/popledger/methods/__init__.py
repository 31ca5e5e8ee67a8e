"""Pure, typed functions for what SQL does badly. They see counts, never people."""
