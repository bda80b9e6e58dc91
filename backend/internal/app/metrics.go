package app

import (
	"context"
	"io"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/VictoriaMetrics/metrics"
)

// MetricsServer answers GET /metrics in Prometheus's text format. No metric has a label, so none can name anyone.
func (a *App) MetricsServer() *http.Server {
	metrics.ExposeMetadata(true)
	routes := http.NewServeMux()
	routes.HandleFunc("GET /metrics", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
		a.writeCounters(w)
		a.writeGauges(r.Context(), w)
		metrics.WriteProcMetrics(w)
	})
	return &http.Server{
		Handler: routes, ReadTimeout: 10 * time.Second, WriteTimeout: 30 * time.Second, MaxHeaderBytes: 8 << 10,
	}
}

func (a *App) writeCounters(w io.Writer) {
	counter := func(name string, count *atomic.Int64) {
		metrics.WriteCounterFloat64(w, "latchkey_"+name+"_total", float64(count.Load()))
	}
	counter("requests", &a.Log.Requests)
	counter("sign_ins", &a.Log.SignIns)
	counter("failed_sign_ins", &a.Log.FailedSignIns)
	counter("refusals", &a.Log.Refusals)
	counter("user_tokens", &a.Log.UserTokens)
	counter("client_tokens", &a.Log.ClientTokens)
	counter("refresh_tokens", &a.Log.RefreshTokens)
	counter("introspections", &a.Log.Introspections)
}

// writeGauges leaves out what it cannot know, rather than report a 0.
func (a *App) writeGauges(ctx context.Context, w io.Writer) {
	gauge := func(name string, value int64) { metrics.WriteGaugeFloat64(w, "latchkey_"+name, float64(value)) }
	flag := func(name string, set bool) { gauge(name, map[bool]int64{true: 1}[set]) }

	flag("database_up", a.DB.Ping(ctx) == nil)
	flag("database_damaged", a.Watch.Damage() != nil)
	flag("clock_doubted", a.Clock.Check() != nil || !a.Clock.Leap().IsZero())
	if backups := a.Backups.Status(); backups.Folder != "" {
		flag("backup_failing", backups.Failure != nil)
		if !backups.LastAt.IsZero() {
			gauge("last_backup_timestamp_seconds", backups.LastAt.Unix())
		}
	}
	if backlogs, err := a.DB.Backlogs(ctx); err == nil {
		var waiting int64
		for _, backlog := range backlogs {
			waiting += backlog.Waiting
		}
		gauge("logouts_waiting", waiting)
	}
}
