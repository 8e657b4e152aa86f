"""The Processing provider."""

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QIcon

from .algorithms.calibrate import Calibrate
from .algorithms.coverage import Coverage
from .algorithms.dispatch import Dispatch
from .algorithms.importer import Import
from .algorithms.matrix import Matrix
from .algorithms.readiness import Readiness
from .algorithms.route import Route
from .algorithms.siting import Siting
from .icons import icon
from .servers import Servers

ALGORITHMS = (Import, Dispatch, Route, Coverage, Matrix, Readiness, Siting, Calibrate)


class Provider(QgsProcessingProvider):
    reported = pyqtSignal(object)  # the Report of a run that has ended
    loaded = pyqtSignal(str, object)  # the id of a layer that has joined the project, and its run's Report
    imported = pyqtSignal(str)  # a region file was written

    def __init__(self, servers: Servers) -> None:
        super().__init__()
        self.servers = servers

    def id(self) -> str:
        return "rescueroute"

    def name(self) -> str:
        return "RescueRoute"

    def icon(self) -> QIcon:
        return icon("rescueroute")

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
