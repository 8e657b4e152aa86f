"""A user's session, which test_desktop.py runs inside the QGIS window."""

import faulthandler
import json
import os
import shutil
import sys
import time
import traceback
from pathlib import Path

import processing
import pyplugin_installer
from qgis import utils
from qgis.core import (
    QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsMapRendererSequentialJob, QgsProject,
)
from qgis.PyQt.QtCore import QEvent, QPoint, QSize, Qt, QTimer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction

GIVEN = json.loads(os.environ["DESKTOP_SESSION"])
iface, project = utils.iface, QgsProject.instance()
canvas = iface.mapCanvas()


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        QTest.qWait(20)


def choose(text):
    next(action for action in iface.mainWindow().findChildren(QAction) if action.text() == text).trigger()


def layer(name):
    return next((found for found in project.mapLayers().values() if found.name().startswith(name)), None)


def colours(name):
    settings = canvas.mapSettings()
    settings.setLayers([layer(name)])
    settings.setOutputSize(QSize(500, 400))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    until(lambda: not job.isActive())
    image = job.renderedImage()
    return {QColor(rgb).name().upper() for rgb in {image.pixel(x, y) for x in range(500) for y in range(400)}}


def drawn():
    return len(colours("Roads")) > 100 and len(colours("Hillshade")) > 10


def desktop():
    return utils.plugins["rescueroute"].desktop


def install():
    pyplugin_installer.instance().installFromZipFile(GIVEN["zip"])
    assert QgsApplication.processingRegistry().algorithmById("rescueroute:dispatch")


def add_the_roads():
    choose("Add the Roads to the Map")
    until(lambda: layer("Hillshade") and 0 < canvas.extent().width() < 100_000 and canvas.extent().center().x() < -1e6)
    assert drawn()
    assert "roads,places" in layer("Roads").source(), "a tile with coverage would wait for it"


def click_the_site():
    to_map = QgsCoordinateTransform(QgsCoordinateReferenceSystem("EPSG:4326"), project.crs(), project)
    pixel = canvas.getCoordinateTransform().transform(to_map.transform(*GIVEN["site"]))
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(round(pixel.x()), round(pixel.y())))
    return desktop().site_tool.dialog


def dispatch():
    choose("Dispatch to a Site on the Map")
    dialog = click_the_site()
    dialog.setParameters({"RESCUE_SMALL": 1, "RESCUE_MEDIUM": 1, "RESCUE_LARGE": 999})
    dialog.runButton().click()
    until(lambda: layer("Dispatch (SHORTFALL)") and layer("Site"))
    dialog.close()
    site = next(layer("Site").getFeatures("kind = 'site'")).geometry().asPoint()
    assert site.distance(*GIVEN["site"]) < 0.002, site
    assert "SHORTFALL in the rescue" in iface.messageBar().currentItem().text()
    assert {"#0072B2", "#E69F00", "#CC79A7"} <= colours("Dispatch")


def click_again():
    gone = desktop().site_tool.dialog
    QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    dialog = click_the_site()
    values = dialog.createProcessingParameters()
    assert dialog is not gone and (values["RESCUE_LARGE"], values["SUPPLIES_M3"]) == (999, None), values
    dialog.close()


def dispatch_to_a_tunnel():
    choose("Dispatch to a Tunnel…")
    picker = desktop().tunnel_picker
    until(picker.isVisible)
    picker.search.setText("saddle")
    assert picker.list.count() == 1
    dialog = click_the_site()
    dialog.setParameters({"PORTALS": layer("Portals")})
    assert dialog.createProcessingParameters()["PORTALS"]
    picker.accept()
    assert not dialog.createProcessingParameters()["PORTALS"], "those were the other site's"
    dialog.setParameters({"RESCUE_LARGE": 1})
    dialog.runButton().click()
    root = project.layerTreeRoot()
    until(lambda: len(root.findGroups()) == 2 and len(root.findGroups()[0].findLayers()) == 4)
    dialog.close()
    new, old = root.findGroups()
    assert new.name().endswith("Saddle Tunnel") and new.isVisible() and not old.isVisible(), new.name()
    assert len(old.findLayers()) == 4
    routes = new.findLayers()[2].layer()
    bounds = canvas.mapSettings().layerExtentToOutputExtent(routes, routes.extent())
    assert canvas.extent().contains(bounds) and canvas.extent().center().distance(bounds.center()) < bounds.width() / 4


def see_styled_results():
    canvas.zoomByFactor(4)
    for name, values, title, colour in [
        ("readiness", {}, "Readiness", "#009E73"), ("siting", {"NO_DEPOTS": True}, "New depots", "#009E73"),
        ("coverage", {"PLACES": "memory:", "ROADS": "memory:"}, "Coverage of places, small", "#2C728E"),
        ("route", {"FROM": GIVEN["from"], "TO": GIVEN["to"], "SIZE": 2}, "Route, large", "#CC79A7"),
    ]:
        processing.runAndLoadResults(f"rescueroute:{name}", {**values, "OUTPUT": "memory:"})
        assert colour in colours(title), title
    assert layer("Coverage areas").renderer().legendSymbolItems()[0].label() == "Within 10 min"
    project.removeMapLayers([key for key, found in project.mapLayers().items() if found.providerType() == "memory"])


def change_the_region_file():
    before = layer("Roads").source()
    os.replace(shutil.copy(GIVEN["region"], GIVEN["region"] + ".new"), GIVEN["region"])
    processing.run("rescueroute:route", {"FROM": GIVEN["from"], "TO": GIVEN["to"], "OUTPUT": "memory:"})
    until(lambda: layer("Roads").source() != before)
    assert drawn()


def reopen_the_project():
    before, path = layer("Roads").source(), GIVEN["region"] + ".qgz"
    assert project.write(path)
    project.clear()
    utils.plugins["rescueroute"].servers.stop()
    assert project.read(path)
    until(lambda: layer("Roads").source() != before)
    assert drawn()


def reopen_it_without_the_region():
    project.clear()
    os.rename(GIVEN["region"], GIVEN["region"] + ".moved")
    assert project.read(GIVEN["region"] + ".qgz")
    until(lambda: any("The roads cannot be drawn" in item.text() for item in iface.messageBar().items()))


def unload():
    assert utils.unloadPlugin("rescueroute")
    assert QgsApplication.processingRegistry().providerById("rescueroute") is None


def main():
    faulthandler.enable(sys.__stderr__)
    said = []
    sys.excepthook = lambda *error: said.append("".join(traceback.format_exception(*error)))
    try:
        for step in (
            install, add_the_roads, dispatch, click_again, dispatch_to_a_tunnel, see_styled_results,
            change_the_region_file, reopen_the_project, reopen_it_without_the_region, unload,
        ):
            step()
        said.append("all went well")
    except BaseException:
        said.append(traceback.format_exc())
    Path(GIVEN["outcome"]).write_text("\n".join(said))
    os._exit(0)


QTimer.singleShot(0, main)
