package app

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"path"
	"strings"
	"text/template"
)

var (
	//go:embed index.html
	pageTemplate string
	//go:embed libraries.json
	librariesJSON []byte
)

const (
	cdn = "https://cdn.jsdelivr.net/npm/"
	// onlineTiles is asked only once the user turns on the online base map.
	onlineTiles = "https://tile.openstreetmap.org"
)

// library is one file of an npm package.
type library struct {
	Package, Version, File, Integrity string
	Address                           string `json:"-"`
}

// locateLibraries gives each library the address of the copy that `npm run vendor` made, or else the CDN's.
func locateLibraries(files map[string]file) (libraries []library, err error) {
	err = json.Unmarshal(librariesJSON, &libraries)
	for i, l := range libraries {
		name := l.Package + "@" + l.Version + "/" + l.File
		libraries[i].Address = cdn + name
		if _, ok := files["/vendor/"+name]; ok {
			libraries[i].Address = "./vendor/" + name
		}
	}
	return libraries, err
}

// renderPage returns the page, and the Content-Security-Policy that allows what it loads.
func renderPage(files map[string]file) (page []byte, policy string, err error) {
	libraries, err := locateLibraries(files)
	if err != nil {
		return nil, "", err
	}
	var styles, modules []library
	imports, integrity := map[string]string{}, map[string]string{}
	for _, l := range libraries {
		if path.Ext(l.File) == ".css" {
			styles = append(styles, l)
			continue
		}
		modules, imports[l.Package], integrity[l.Address] = append(modules, l), l.Address, l.Integrity
	}
	importMap, err := json.Marshal(map[string]any{"imports": imports, "integrity": integrity})
	if err != nil {
		return nil, "", err
	}
	var text bytes.Buffer
	err = template.Must(template.New("").Parse(pageTemplate)).Execute(&text, map[string]any{
		"Styles": styles, "Modules": modules, "ImportMap": string(importMap),
	})
	return text.Bytes(), policyFor(importMap, styles, modules), err
}

func policyFor(importMap []byte, styles, modules []library) string {
	digest := sha256.Sum256(importMap)
	return strings.Join([]string{
		"default-src 'none'",
		"script-src " + sources(modules) + " 'sha256-" + base64.StdEncoding.EncodeToString(digest[:]) + "'",
		"style-src " + sources(styles),
		"img-src 'self' data: " + onlineTiles, // Leaflet cancels a tile by giving it a data address
		"connect-src 'self'",
		"frame-src 'self'",
		"base-uri 'none'",
		"form-action 'none'",
	}, "; ")
}

// sources allows single files, as the CDN also serves everyone else's.
func sources(libraries []library) string {
	allowed := []string{"'self'"}
	for _, l := range libraries {
		if strings.HasPrefix(l.Address, cdn) {
			allowed = append(allowed, l.Address)
		}
	}
	return strings.Join(allowed, " ")
}
