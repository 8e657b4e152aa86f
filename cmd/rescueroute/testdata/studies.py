"""Writes population rasters and districts round some roads, and prints what GDAL finds in them."""
import json
import sys

import numpy
from osgeo import gdal, ogr, osr

gdal.UseExceptions()
folder, roads_file = sys.argv[1:3]
roads = ogr.Open(roads_file)
west, east, south, north = roads.GetLayer().GetExtent()
wgs84 = osr.SpatialReference()
wgs84.ImportFromEPSG(4326)
wgs84.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
local = osr.SpatialReference()
local.ImportFromProj4(f"+proj=aeqd +lon_0={(west + east) / 2} +lat_0={(south + north) / 2} +datum=WGS84")
to_metres = osr.CoordinateTransformation(wgs84, local)


def raster(name, margin, step):
    columns, rows = int((east - west + 2 * margin) / step), int((north - south + 2 * margin) / step)
    people = numpy.random.default_rng(1).random((rows, columns), dtype="float32") * 9
    people[people < 3] = -99999
    out = gdal.GetDriverByName("GTiff").Create(f"{folder}/{name}.tif", columns, rows, 1, gdal.GDT_Float32)
    out.SetGeoTransform([west - margin, step, 0, north + margin, 0, -step])
    out.SetSpatialRef(wgs84)
    band = out.GetRasterBand(1)
    band.SetNoDataValue(-99999)
    band.WriteArray(people)
    mean = band.ComputeStatistics(False)[2]
    return mean * numpy.count_nonzero(band.GetMaskBand().ReadAsArray())


def polygon(*corners):
    points = [f"{west + x * (east - west)} {south + y * (north - south)}" for x, y in corners + corners[:1]]
    return ogr.CreateGeometryFromWkt(f"POLYGON(({','.join(points)}))")


def length_m(line):
    line = line.Clone()
    line.Transform(to_metres)
    return line.Length()


def road_km(area):
    total = 0
    for road in roads.GetLayer():
        line = road.GetGeometryRef()
        if road["highway"] != "ferry" and line.Intersects(area):
            total += length_m(line.Intersection(area)) / 1000
    return total


large = polygon((-0.1, -0.1), (0.7, -0.1), (0.45, 0.5), (0.6, 1.1), (-0.1, 1.1))
small = polygon((0.3, 0.2), (0.9, 0.35), (0.8, 0.8), (0.35, 0.7))
source = ogr.GetDriverByName("GPKG").CreateDataSource(f"{folder}/districts.gpkg")
layer = source.CreateLayer("counties", wgs84, ogr.wkbPolygon)
for field in "NAME_1", "NAME_2":
    layer.CreateField(ogr.FieldDefn(field))
for name, area in ("Large", large), ("Small", small):
    feature = ogr.Feature(layer.GetLayerDefn())
    feature["NAME_1"], feature["NAME_2"] = "Province", name
    feature.SetGeometry(area)
    layer.CreateFeature(feature)
source = None
json.dump({
    "people": {"own": raster("own", 0.05, 0.004), "country": raster("country", 1, 0.01)},
    "roadKm": {"Large": road_km(large.Difference(small)), "Small": road_km(small)},
}, sys.stdout)
