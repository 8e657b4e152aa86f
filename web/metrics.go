package web

import (
	"strconv"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/web/internal/queue"
)

type metrics struct {
	registry *prometheus.Registry
	requests *prometheus.CounterVec
	seconds  *prometheus.HistogramVec
	region   *prometheus.GaugeVec
}

func newMetrics(queues queue.Set) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	for _, q := range queues.All() {
		gauge := func(name, help string, count func() (n, most int)) {
			add.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help, ConstLabels: prometheus.Labels{"lane": q.Name}}, func() float64 {
				n, _ := count()
				return float64(n)
			})
		}
		// The released metrics call a queue a lane.
		gauge("rescueroute_lane_admitted", "Requests that are waiting, computing or being answered.", q.Admitted)
		gauge("rescueroute_lane_working", "Requests that are computing.", q.Working)
	}
	return &metrics{
		registry: registry,
		requests: add.NewCounterVec(prometheus.CounterOpts{
			Name: "rescueroute_requests_total", Help: "Requests answered. Status 499 is a client that hung up.",
		}, []string{"route", "status"}),
		seconds: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "rescueroute_request_seconds", Help: "Time from a request's header to its answer's last byte.",
			Buckets: []float64{0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300},
		}, []string{"route"}),
		region: add.NewGaugeVec(prometheus.GaugeOpts{
			Name: "rescueroute_region_loaded_timestamp_seconds", Help: "When the region now served was loaded.",
		}, []string{"version"}),
	}
}

// count labels by the route's pattern, since clients can make up any number of paths.
func (m *metrics) count(c echo.Context, took time.Duration) {
	m.requests.WithLabelValues(c.Path(), strconv.Itoa(c.Response().Status)).Inc()
	m.seconds.WithLabelValues(c.Path()).Observe(took.Seconds())
}

func (m *metrics) serving(g *roadmodel.Graph) {
	m.region.Reset()
	m.region.WithLabelValues(g.Fingerprint()).SetToCurrentTime()
}

func handleMetrics(r *request) error {
	promhttp.HandlerFor(r.server.metrics.registry, promhttp.HandlerOpts{DisableCompression: true}).ServeHTTP(r.Response(), r.Request())
	return nil
}
