import pytest

from popledger import warehouse
from popledger.publish.release import release_with_reasons
from popledger.settings import Settings


@pytest.fixture(scope="session")
def demo_release(demo_run):
    """The demo's release, and the reasons for its suppressions."""
    with warehouse.open_finished(demo_run.out / warehouse.FILE_NAME) as connection:
        return release_with_reasons(connection, Settings())
