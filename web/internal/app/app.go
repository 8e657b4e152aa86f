// Package app serves the map app's files.
package app

import "net/http"

// Handler serves the app.
func Handler() http.Handler { return http.NotFoundHandler() }
