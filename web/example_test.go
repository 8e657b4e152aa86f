package web_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"

	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/web"
)

// A Server is an http.Handler, so a program can mount it beside its own routes.
func ExampleNew() {
	region, err := osm.Import(context.Background(), []string{"../solver/testdata/valley.osm"}, osm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	server, err := web.New(region, web.Options{})
	if err != nil {
		log.Fatal(err)
	}
	mux := http.NewServeMux()
	mux.Handle("/rescue/", http.StripPrefix("/rescue", server))

	answer := httptest.NewRecorder()
	mux.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "/rescue/v1/route?from=10,45&to=10.03,45&size=small", nil))
	var route struct {
		Features []struct {
			Properties struct {
				TimeMin  float64 `json:"time_min"`
				LengthKm float64 `json:"length_km"`
			}
		}
	}
	if err := json.NewDecoder(answer.Body).Decode(&route); err != nil {
		log.Fatal(err)
	}
	found := route.Features[0].Properties
	fmt.Printf("%.1f km in %.1f min\n", found.LengthKm, found.TimeMin)
	// Output:
	// 2.4 km in 2.5 min
}
