import pytest

from popledger.simulate import Scenario, write_study


@pytest.fixture(scope="package")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    write_study(folder, Scenario(members=20_000, areas=1), "parquet")
    for path in folder.glob("*.parquet"):
        if path.stem not in ("members", "census_records", "events", "census"):
            path.unlink()
    return folder
