// Package ogc lays out read-only layers as OGC API - Features, Part 1: Core
// (OGC 17-069r4). It makes the documents, and leaves HTTP to its caller.
package ogc

import (
	"context"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/schema"
)

// Root is the path of the landing page.
const Root = "/ogc"

// The media types.
const (
	JSON       = "application/json"
	GeoJSON    = "application/geo+json"
	JSONSchema = "application/schema+json"
	OpenAPI    = "application/vnd.oai.openapi+json;version=3.0"
)

const crs84 = "http://www.opengis.net/def/crs/OGC/1.3/CRS84"

// Collection is one layer on offer.
type Collection struct {
	Title, Description string
	// Layer gives the collection its id, fields and geometry type, but not its features.
	Layer layer.Layer
	Bound orb.Bound
	// Items may take long the first time.
	Items func(context.Context) (*Items, error)
}

func (c *Collection) path() string { return Root + "/collections/" + c.Layer.Name }

// Service is the API as one client sees it.
type Service struct {
	Collections []*Collection
	Attribution string
	// Version changes with the features, and ties the pages of a listing together.
	Version string
	// Address makes a path with a query absolute.
	Address func(path string) string
}

// Link leads to another resource.
type Link struct {
	Href  string `json:"href"`
	Rel   string `json:"rel"`
	Type  string `json:"type"`
	Title string `json:"title,omitempty"`
}

func (s Service) link(rel, mediaType, path, title string) Link {
	return Link{Href: s.Address(path), Rel: rel, Type: mediaType, Title: title}
}

// LandingPage is the document at [Root].
type LandingPage struct {
	Title       string `json:"title"`
	Description string `json:"description"`
	Attribution string `json:"attribution"`
	Links       []Link `json:"links"`
}

// LandingPage leads clients to the rest.
func (s Service) LandingPage() LandingPage {
	return LandingPage{
		Title: "rescueroute", Description: "The roads, depots, tunnels, places and coverage of a region", Attribution: s.Attribution,
		Links: []Link{
			s.link("self", JSON, Root, "This page"),
			s.link("service-desc", OpenAPI, "/openapi.json", "The API's definition"),
			s.link("conformance", JSON, Root+"/conformance", "The standards that it follows"),
			s.link("data", JSON, Root+"/collections", "The layers"),
		},
	}
}

// Conformance lists classes of the standard.
type Conformance struct {
	ConformsTo []string `json:"conformsTo"`
}

// Conformance returns the classes that the service meets.
func (Service) Conformance() Conformance {
	const class = "http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/"
	return Conformance{[]string{class + "core", class + "oas30", class + "geojson"}}
}

// Catalogue lists the collections.
type Catalogue struct {
	Links       []Link        `json:"links"`
	Collections []Description `json:"collections"`
}

// Catalogue describes every collection.
func (s Service) Catalogue() Catalogue {
	all := Catalogue{Links: []Link{s.link("self", JSON, Root+"/collections", "")}}
	for _, c := range s.Collections {
		all.Collections = append(all.Collections, s.Describe(c))
	}
	return all
}

// Description is what a client learns of a collection before it asks for features.
type Description struct {
	ID          string `json:"id"`
	Title       string `json:"title"`
	Description string `json:"description"`
	Attribution string `json:"attribution"`
	ItemType    string `json:"itemType"`
	Extent      struct {
		Spatial struct {
			BBox [1][4]float64 `json:"bbox"`
			CRS  string        `json:"crs"`
		} `json:"spatial"`
	} `json:"extent"`
	Links []Link `json:"links"`
}

// Describe describes a collection. It gives no "describedby" link: GDAL would
// then take every integer for 32 bits, which is too few for an OSM id.
func (s Service) Describe(c *Collection) Description {
	const rel = "http://www.opengis.net/def/rel/ogc/1.0/"
	d := Description{
		ID: c.Layer.Name, Title: c.Title, Description: c.Description, Attribution: s.Attribution, ItemType: "feature",
		Links: []Link{
			s.link("self", JSON, c.path(), ""),
			s.link("items", GeoJSON, c.path()+"/items", c.Title),
			s.link(rel+"schema", JSONSchema, c.path()+"/schema", "The fields and their types"),
			s.link(rel+"queryables", JSONSchema, c.path()+"/queryables", "What the features can be selected by"),
		},
	}
	d.Extent.Spatial.BBox[0] = [4]float64{c.Bound.Left(), c.Bound.Bottom(), c.Bound.Right(), c.Bound.Top()}
	d.Extent.Spatial.CRS = crs84
	return d
}

// Schema gives a collection's fields and their types, as Part 5 of the standard lays them out.
func (s Service) Schema(c *Collection) schema.Object { return s.schemaOf(c, "/schema", c.Layer.Fields) }

// Queryables is [Service.Schema] for what features can be selected by: the geometry alone.
func (s Service) Queryables(c *Collection) schema.Object { return s.schemaOf(c, "/queryables", nil) }

func (s Service) schemaOf(c *Collection, path string, fields []layer.Field) schema.Object {
	properties := schema.Object{"geometry": schema.Object{
		"format": "geometry-" + strings.ToLower(schema.GeometryName(c.Layer)), "x-ogc-role": "primary-geometry",
	}}
	for i, f := range fields {
		properties[f.Name] = schema.Object{"type": schema.FieldType(f), "x-ogc-propertySeq": i + 1}
	}
	id, _, _ := strings.Cut(s.Address(c.path()+path), "?")
	return schema.Object{
		"$schema": "https://json-schema.org/draft/2020-12/schema", "$id": id, "title": c.Title,
		"type": "object", "properties": properties, "additionalProperties": false,
	}
}
