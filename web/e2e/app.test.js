// One file, so that one browser and one server do for all.
import "./planning.js";
import "./closures.js";
import "./incident.js";
import "./studies.js";
import "./files.js";
import "./tables.js";
import "./access.js";
