// The JSON that the app exchanges with the server, as far as the app reads it.

type Size = "small" | "medium" | "large";
type Counts = Partial<Record<Size, number>>;
type LonLat = number[];
type Vehicle = Record<string, number>;
type Layer<G extends GeoJSON.Geometry, P> = { features: GeoJSON.Feature<G, P>[] };

interface Depot {
  id: string;
  name?: string;
  location: LonLat;
  vehicles?: Counts;
  turnout_min?: number;
  fleet_assumed?: boolean;
  phone?: string;
  available?: boolean;
}

interface Closure {
  name?: string;
  osm_way?: number;
  geometry?: GeoJSON.Geometry;
  slowdown?: number;
}

interface SiteRoad {
  geometry: GeoJSON.Geometry;
  speed_kmh?: number;
}

interface Sent {
  depot: string;
  size: Size;
  vehicles: number;
  location?: LonLat;
  incident?: string;
}

/** A site and its stages. The one site at the top of a scenario has no id. */
interface Incident {
  id?: string;
  name?: string;
  site?: LonLat;
  site_way?: number;
  portals?: LonLat[];
  site_road?: SiteRoad;
  rescue?: { demand?: Counts; deadline_min?: number; late_penalty_min?: number };
  reconstruction?: {
    demand?: Counts;
    supplies_m3?: number;
    max_surplus_m3?: number | null;
    weights?: Record<string, number>;
    plan?: number;
  };
}

interface Scenario extends Incident {
  incidents?: Incident[];
  depots?: Depot[];
  sent?: Sent[];
  calibration?: Partial<Record<Size, object>>;
  vehicles?: Partial<Record<Size, Vehicle>>;
  closures?: Closure[];
  open_ways?: number[];
  speed_model?: string;
  date?: string;
}

interface Info {
  bbox: number[];
  sources: string[];
  attribution: string;
  vehicles: Record<Size, Vehicle>;
  scenario: Scenario | null;
  outdated?: string;
}

interface Schema {
  conditions: string[];
}

interface TileJson {
  tiles: string[];
  hillshade?: string[];
  maxzoom: number;
  bounds: number[];
}

interface Notice {
  kind: string;
  text: string;
  location: LonLat;
  blocks?: boolean;
  short_m?: number;
  description?: string;
  nearest_road?: { location: LonLat; distance_m: number };
}

interface Step {
  text: string;
  location: LonLat;
  distance_m: number;
  time_min: number;
  warnings: Notice[];
}

type FileQuery = { depot?: string; size?: Size; stage?: number; incident?: string; layer?: string };

interface Trip {
  stage: number;
  depot: string;
  depot_name: string;
  size: Size;
  vehicles: number;
  time_min: number;
  arrival_min: number;
  length_km: number;
  climb_m: number | null;
  max_grade_pct: number | null;
  min_radius_m: number | null;
  late: boolean;
  incident: string | null;
  portal: string | null;
  short_m: number;
  under_way: boolean;
  depot_phone: string | null;
  via: string;
  time_p10_min: number;
  time_p90_min: number;
  spread: "default" | "calibrated";
}

type Route = GeoJSON.Feature<GeoJSON.LineString, Trip>;

interface Profile {
  km: number[];
  height_m: (number | null)[];
  speed_kmh: number[];
}

interface FrontPlan {
  mean_time_min: number;
  unmet_m3: number;
  cost: number;
}

interface RescuePlan {
  last_arrival_min: number;
  deadline_min?: number;
  on_time: boolean;
  on_time_pct?: number;
  shortfall: Counts;
}

interface ReconstructionPlan {
  exact: boolean;
  front_size: number;
  chosen: number;
  shortfall: Counts;
  shortfall_m3: number;
  front: FrontPlan[];
}

interface Portal {
  label: string;
  location: LonLat;
  allowed: boolean;
}

interface SitePlan {
  site: { location: LonLat; snap_m: number; osm_way: number; name: string; tunnel: boolean; portals: Portal[] };
  rescue?: RescuePlan;
  reconstruction?: ReconstructionPlan;
}

interface Dispatch {
  features: Route[];
  details: { steps: Step[]; profile: Profile }[];
  plan: SitePlan & {
    incidents?: (SitePlan & { id: string })[];
    travel: { incident?: string; depot: string; size: Size; obstacle?: Notice }[] | null;
    warnings: string[] | null;
  };
}

type DepotLayer = Layer<
  GeoJSON.Point,
  Counts & {
    id: string;
    name: string | null;
    turnout_min: number;
    fleet_assumed: boolean;
    label: string;
    phone: string | null;
    available: boolean;
  }
>;

type Factors = Record<"design_kmh" | "k1" | "k2" | "k3" | "k4" | "k5" | "k6" | "speed_kmh", number> & { notices: Notice[] };

interface RoadProperties {
  osm_way: number;
  highway: string;
  name: string | null;
  length_m: number;
  radius_m: number | null;
  grade_pct: number | null;
  width_m: number;
  width_source: string;
  tunnel: boolean;
}

type RoadQuery = { at: LonLat; route?: string; osm_way?: number };

interface Spot {
  osm_way: number;
  location: LonLat;
}

type Road = Layer<GeoJSON.LineString, RoadProperties> & {
  factors: Record<Size, Record<"forward" | "backward", Factors>>;
  spot: Spot & { label: string };
  opposite: (Spot & { osm_ways: number[] }) | null;
};

type Landmark = GeoJSON.Feature<
  GeoJSON.Point,
  { name: string; kind: string; osm_way: number | null; ref: string | null; near: string | null; bbox: string }
>;

type Tunnels = Layer<
  GeoJSON.Point,
  { id: string; name: string | null; description: string; length_m: number; construction: boolean; osm_way: number }
>;

interface Place {
  id: string;
  name?: string;
  location: LonLat;
  weight?: number;
}

/** A file of the user's, with its content as a study's body takes it. */
interface OwnList {
  file: string;
  count: number;
  notes: string[];
  content: object;
}

interface TableHeading {
  number: number;
  heading: string;
  role: string;
  unit: string;
  samples: string[];
}

interface TableAnswer {
  features: GeoJSON.Feature[];
  notes: string[];
  reading: { layer: string; layers: string[]; headings: TableHeading[] };
  roles: { name: string; units: string[] }[];
}

type Problem = Partial<TableAnswer> & { obstacle?: Notice };

/** The step is empty while the request waits for its turn, and missing while the server has not said. */
interface Progress {
  step?: string;
  done: number;
  total: number;
}

interface Assumed {
  places: number;
  population_pct: number;
  no_terrain_km: number;
  no_terrain_pct: number;
}

interface Share {
  road_pct: number | null;
  places: number;
  population: number | null;
  population_pct: number | null;
  population_assumed: number | null;
}

interface DepotLoad {
  id: string;
  name: string | null;
  location: LonLat;
  places: number;
  population_pct: number | null;
  mean_min: number | null;
}

interface CoverageSummary {
  bands: (Share & { minutes: number })[];
  beyond: Share;
  unreached: Share;
  mean_min: number | null;
  assumed: Assumed;
  loads: DepotLoad[] | null;
  districts?: { name: string | null; bands: Share[]; total: Share }[];
  warnings: string[] | null;
}

type PlaceChange = "cut_off" | "newly_reached" | "slower" | "quicker";

type CoverageChange = Record<PlaceChange, { places: number; population: number }> & {
  depots_added: string[] | null;
  depots_removed: string[] | null;
};

type CoverageAreas = Layer<GeoJSON.MultiPolygon, { minutes: number }> & { summary: CoverageSummary };

type CoveragePlaces = Layer<
  GeoJSON.Point,
  {
    id: string;
    name: string | null;
    minutes: number | null;
    time_min: number | null;
    change?: PlaceChange | "same" | "unreached";
  }
> & { summary: CoverageSummary; baseline?: CoverageSummary; change?: CoverageChange };

interface SiteReadiness {
  id: string;
  name: string | null;
  description: string | null;
  minor: boolean | null;
  status: "on_time" | "late" | "shortfall" | "no_road";
  last_arrival_min: number | null;
  on_time_pct: number | null;
  blocked_by: string | null;
  osm_way: number | null;
  length_m: number | null;
  construction: boolean | null;
  critical_way: number | null;
  critical_name: string | null;
  critical_delay_min: number | null;
  critical_cuts_off: boolean | null;
}

type Readiness = Layer<GeoJSON.Point, SiteReadiness> & {
  readiness: Record<SiteReadiness["status"], number> & {
    doubtful: number;
    minor_left_out: number;
    headings: { id: string; location: LonLat }[] | null;
    assumed: Assumed;
    districts?: (Record<SiteReadiness["status"], number> & { name: string | null; sites: number; worst_min: number | null })[];
    warnings: string[] | null;
  };
};

interface SitingFigures {
  places: number;
  covered_pct: number;
  mean_min: number | null;
  worst_min: number | null;
  unreached_places: number;
}

type Siting = Layer<GeoJSON.Point, { rank: number; id: string; name: string | null; size: Size; places: number }> & {
  siting: {
    before: SitingFigures;
    after: SitingFigures;
    optimal: boolean;
    gap_pct: number;
    assumed: Assumed;
    gaps: Place[] | null;
    districts?: { name: string | null; before: SitingFigures; after: SitingFigures }[];
    warnings: string[] | null;
  };
};
