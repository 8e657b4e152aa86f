"""Do the work of GDAL's programs in one process, as each is slow to start.

A line of input is a JSON request, and a line of output is its answer.
"""
import json
import sys

from osgeo import gdal


def translate(args: list[str]) -> str:
    *options, source, target = args
    key, value = "GDAL_TIFF_INTERNAL_MASK", None
    if "--config" in options:
        at = options.index("--config")
        _, key, value = (options.pop(at) for _ in range(3))
    gdal.SetConfigOption(key, value)
    gdal.Translate(target, source, options=options)
    gdal.SetConfigOption(key, None)
    return ""


def transform(path: str, pixels: str) -> str:
    dataset = gdal.Open(path)
    to_degrees = gdal.Transformer(dataset, None, ["DST_SRS=EPSG:4326"])
    points = [tuple(map(float, row.split())) for row in pixels.splitlines()]
    places, _ = to_degrees.TransformPoints(0, points)
    return " ".join(f"{lon} {lat}" for lon, lat, _ in places)


gdal.UseExceptions()
for line in sys.stdin:
    request = json.loads(line)
    try:
        if request["Program"] == "gdal_translate":
            answer = {"Output": translate(request["Args"])}
        else:
            answer = {"Output": transform(request["Args"][0], request["Input"])}
    except RuntimeError as error:
        answer = {"Error": str(error)}
    print(json.dumps(answer), flush=True)
