package web

import "github.com/rescueroute/rescueroute/internal/job"

var searchWords, searchShape = job.SearchText, job.Search.Shape

func handleSearch(r *request) error { return r.sendLayer(job.Find(r.gazetteer(), r.values)) }
