"""The zip meets the rules of the official plugin repository."""

import configparser
import zipfile
from pathlib import PurePosixPath

import harness as h


class PackageTest(h.Case):
    def setUp(self):
        self.archive = zipfile.ZipFile(h.ZIP)
        self.addCleanup(self.archive.close)

    def test_it_is_one_folder_of_text_with_a_licence(self):
        names = self.archive.namelist()
        self.assertLessEqual({f"rescueroute/{name}" for name in ("__init__.py", "metadata.txt", "LICENSE")}, set(names))
        for name in names:
            self.assertRegex(name, r"^rescueroute(/\w+)+(\.py|\.svg|\.txt)?$")
            self.assertNotIn("__pycache__", PurePosixPath(name).parts)
            self.assertNotIn("\0", self.archive.read(name).decode())
        self.assertLess(h.ZIP.stat().st_size, 25_000_000)

    def test_its_metadata_is_complete(self):
        parser = configparser.ConfigParser()
        parser.read_string(self.archive.read("rescueroute/metadata.txt").decode())
        metadata = parser["general"]
        for key in "name description version qgisMinimumVersion author email about tracker repository homepage".split():
            self.assertTrue(metadata.get(key), key)
        self.assertIn(f"rescueroute/{metadata['icon']}", self.archive.namelist())

    def test_it_has_the_same_bytes_each_time(self):
        self.assertTrue(h.package(h.SCRATCH / "again").read_bytes() == h.ZIP.read_bytes())
        self.assertEqual({entry.date_time for entry in self.archive.infolist()}, {(1980, 1, 1, 0, 0, 0)})

    def test_every_algorithm_has_help(self):
        algorithms = h.PLUGIN.provider.algorithms()
        names = "calibrate coverage dispatch import matrix readiness route siting".split()
        self.assertEqual(sorted(algorithm.name() for algorithm in algorithms), names)
        for algorithm in algorithms:
            self.assertGreater(len(algorithm.shortHelpString().splitlines()), 2, algorithm.name())
