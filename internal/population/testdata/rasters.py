"""Write population rasters into a folder, and print what GDAL finds inside a bound in each.

usage: rasters.py FOLDER WEST SOUTH EAST NORTH
"""
import json
import random
import struct
import sys

from osgeo import gdal, osr

COLUMNS, ROWS = 120, 90
DEGREES = (1.3, 0.005, 0, 42.8, 0, -0.005)
MOLLWEIDE = (105_000, 500, 0, 5_105_000, 0, -500)
TILED = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 COMPRESS=DEFLATE"
RASTERS = {
    "worldpop": ("EPSG:4326", DEGREES, gdal.GDT_Float32, -99999, "COMPRESS=LZW PREDICTOR=2"),
    "ghsl": ("ESRI:54009", MOLLWEIDE, gdal.GDT_Float64, -200, TILED),
    "ghsl-sidecar": ("ESRI:54009", MOLLWEIDE, gdal.GDT_Float32, -200, "PROFILE=BASELINE"),
    "ghsl-degrees": ("EPSG:4326", DEGREES, gdal.GDT_Float64, -200, TILED),
    "from-greenwich": ("EPSG:4326", (-358.7, *DEGREES[1:]), gdal.GDT_Byte, 255, ""),
    "utm": ("EPSG:32631", (360_000, 400, 0, 4_730_000, 0, -400), gdal.GDT_Int16, -1, ""),
    "world": ("ESRI:54009", (-18_041_000, 300_683, 0, 9_000_000, 0, -200_000), gdal.GDT_Float32, -200, ""),
    "web": ("EPSG:3857", (165_000, 200, 0, 5_250_000, 0, -200), gdal.GDT_Float32, -200, ""),
}


def system(name: str) -> osr.SpatialReference:
    crs = osr.SpatialReference()
    crs.SetFromUserInput(name)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def write(name: str, like: str, bands: int = 1, options: str = "") -> gdal.Dataset:
    crs, transform, kind, nodata, usual = RASTERS[like]
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(f"{folder}/{name}.tif", COLUMNS, ROWS, bands, kind, f"{usual} {options}".split())
    dataset.SetSpatialRef(system(crs))
    dataset.SetGeoTransform(transform)
    random.seed(1)
    cells = [random.choice((0, nodata, 200 * random.random() ** 3)) for _ in range(COLUMNS * ROWS)]
    band = dataset.GetRasterBand(1)
    band.SetNoDataValue(nodata)
    band.WriteRaster(0, 0, COLUMNS, ROWS, struct.pack(f"{len(cells)}d", *cells), buf_type=gdal.GDT_Float64)
    return dataset


def inside(dataset: gdal.Dataset, bound: list[float]) -> dict[str, float]:
    band = dataset.GetRasterBand(1)
    cells = struct.unpack(f"{COLUMNS * ROWS}d", band.ReadRaster(buf_type=gdal.GDT_Float64))
    centres = [(i % COLUMNS + 0.5, i // COLUMNS + 0.5) for i in range(len(cells))]
    with_data = [(n, at) for n, at in zip(cells, centres) if n not in (0, band.GetNoDataValue())]
    to_degrees = gdal.Transformer(dataset, None, ["DST_SRS=EPSG:4326"])
    places, placed = to_degrees.TransformPoints(0, [at for _, at in with_data])
    west, south, east, north = bound
    found = [(n, (lon + 180) % 360 - 180, lat) for (n, _), (lon, lat, _), ok in zip(with_data, places, placed) if ok]
    found = [(n, lon, lat) for n, lon, lat in found if west <= lon <= east and south <= lat <= north]
    total = sum(n for n, _, _ in found)
    return {
        "Cells": len(found),
        "Total": total,
        "Lon": sum(n * lon for n, lon, _ in found) / total,
        "Lat": sum(n * lat for n, _, lat in found) / total,
    }


gdal.PushErrorHandler("CPLQuietErrorHandler")  # the world's corners are off the globe
folder, region = sys.argv[1], [float(edge) for edge in sys.argv[2:]]
wide = [-100.0, -50.0, 120.0, 70.0]
answers = {name: inside(write(name, name), wide if name in ("world", "web") else region) for name in RASTERS}
write("colours", "from-greenwich", 3, "PHOTOMETRIC=RGB")
write("ages", "worldpop", 2)
write("and_pd_2020_1km", "worldpop")
undeclared, terrain = write("undeclared", "worldpop"), write("terrain", "utm")
undeclared.GetRasterBand(1).DeleteNoDataValue()
terrain.GetRasterBand(1).SetUnitType("metre")
del undeclared, terrain
print(json.dumps(answers))
