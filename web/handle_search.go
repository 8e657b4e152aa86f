package web

import "github.com/rescueroute/rescueroute/internal/job"

func handleSearch(r *request) error { return r.sendLayer(job.Find(r.gazetteer(), r.values)) }
