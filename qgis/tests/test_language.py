"""Every text has its Chinese, and a Chinese QGIS gets Chinese from the plugin and from the server."""

import ast
import os
import re
from string import Formatter

import harness as h
from rescueroute.chinese import TEXTS

TREES = [ast.parse(path.read_text()) for path in (h.PLUGINS / "rescueroute").rglob("*.py") if path.stem != "chinese"]
# A capitalised word, or three words in a row.
PROSE = re.compile(r"^[A-Z][a-z]+([ .:,]|$)|\b[a-z]+ [a-z]+ [a-z]+\b")
FOR_PROGRAMS = {"Point", "Line", "Polygon", "Feature", "Bearer "}
HAN = "[一-鿿]"


def nodes(kind):
    return [node for tree in TREES for node in ast.walk(tree) if isinstance(node, kind)]


def translated():
    return [call.args[0] for call in nodes(ast.Call) if getattr(call.func, "id", "") == "tr"]


def placeholders(text):
    fields = [field[1:] for field in Formatter().parse(text) if field[1] is not None]
    return sorted((int(number or i), spec, conversion) for i, (number, spec, conversion) in enumerate(fields))


class LanguageTest(h.Case):
    def test_the_catalogue_has_exactly_the_texts_in_use(self):
        texts = {node.value for node in translated() if isinstance(node, ast.Constant)}
        algorithms = h.PLUGIN.provider.algorithms()
        helps = {line for algorithm in algorithms for line in algorithm.shortHelpString().splitlines()}
        self.assertEqual(texts | helps, set(TEXTS))

    def test_each_is_chinese_and_has_the_same_values(self):
        for english, chinese in TEXTS.items():
            self.assertRegex(chinese, HAN)
            self.assertEqual(placeholders(chinese), placeholders(english), english)

    def test_no_text_bypasses_the_catalogue(self):
        exempt = {*translated(), *(statement.value for statement in nodes(ast.Expr))}  # the latter are docstrings
        texts = {node.value for node in nodes(ast.Constant) if isinstance(node.value, str) and node not in exempt}
        self.assertEqual({text for text in texts if PROSE.search(text) and not text.startswith("Qgis.")}, FOR_PROGRAMS)

    def test_a_chinese_qgis_speaks_chinese(self):
        h.enable_in_qgis_process()
        steps = h.SCRATCH / "steps.csv"
        values = [f"REGION={h.REGION}", f"SITE={h.SITE}", f"OUTPUT={h.SCRATCH}/zh.gpkg", f"STEPS={steps}"]
        chinese = {**os.environ, "LC_ALL": "", "LC_CTYPE": "C.UTF-8", "LANG": "zh_CN.UTF-8"}
        log = h.call(*h.qgis_process("run", "rescueroute:dispatch", "--", *values), env=chinese)
        self.assertIn("救援：最晚", log)
        self.assertRegex(steps.read_text().splitlines()[1], HAN)
