"""Fixtures that any test may ask for. None of them imports the service or starts anything until it is used."""

pytest_plugins = ["tests.support.fixtures"]


def pytest_configure(config):
    config.addinivalue_line("markers", "install: installs the project afresh; runs when CI is set, or with -m install")
