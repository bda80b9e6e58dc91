package admin

import (
	"context"
	"slices"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// Overview is the editor's first view.
type Overview struct {
	Attention []Notice  `json:"attention"`
	Requests  []Request `json:"requests"`
	Checklist []Step    `json:"checklist"`
	Users     int       `json:"users"`
	Clients   int       `json:"clients"`
	Live      Live      `json:"live"`
	Days      []Day     `json:"days"`
	StartedAt time.Time `json:"startedAt"`
	// HouseholdName is empty until one is chosen.
	HouseholdName string `json:"householdName"`
	// Counters count since StartedAt, in this process alone.
	Counters map[string]int64 `json:"counters"`
	Storage  string           `json:"storage"`
	// Lifetimes are in seconds.
	Lifetimes map[string]float64 `json:"lifetimes"`
	GrantsOff []string           `json:"grantsOff"`
	Backups   Backups            `json:"backups"`
	Alerts    Alerts             `json:"alerts"`
}

// Day is store.Day as the editor reads it.
type Day struct {
	Day      string `json:"day"`
	SignIns  int64  `json:"signIns"`
	Refusals int64  `json:"refusals"`
}

// Overview gathers the first view. If damage keeps it from that, the refusal names the remedy.
func (s *Service) Overview(ctx context.Context, by signin.Visitor) (*Overview, error) {
	o, err := s.overview(ctx, by)
	if damage := s.ops.Watch.Damage(); err != nil && damage != nil {
		return nil, &Refusal{"damaged", "The database is damaged. " + unmarked(damage.Advice())}
	}
	return o, err
}

func (s *Service) overview(ctx context.Context, by signin.Visitor) (*Overview, error) {
	clients, err := s.Clients(ctx) // flushes the log for all that follows
	if err != nil {
		return nil, err
	}
	users, err := s.Users(ctx)
	if err != nil {
		return nil, err
	}
	o := &Overview{
		Users: len(users), Clients: len(clients), StartedAt: s.log.Started, Storage: s.storage(), GrantsOff: s.grantsOff(),
		Counters: map[string]int64{
			"signIns": s.log.SignIns.Load(), "failedSignIns": s.log.FailedSignIns.Load(),
			"clientTokens": s.log.ClientTokens.Load(), "userTokens": s.log.UserTokens.Load(),
			"refreshTokens":  s.log.RefreshTokens.Load(),
			"introspections": s.log.Introspections.Load(), "requests": s.log.Requests.Load(),
		},
		Lifetimes: map[string]float64{
			"code": s.cfg.CodeLife.Seconds(), "userToken": s.cfg.TokenLife.Seconds(),
			"clientToken":  s.cfg.ClientTokenLife.Seconds(),
			"refreshToken": s.cfg.RefreshTokenLife.Seconds(), "session": s.cfg.SessionLife.Seconds(),
			"remembered": s.cfg.RememberedLife.Seconds(),
		},
	}
	dismissed, err := s.db.Dismissed(ctx, s.now())
	if err != nil {
		return nil, err
	}
	if o.Backups, err = s.backups(ctx); err != nil {
		return nil, err
	}
	if o.Alerts, err = s.alerts(ctx); err != nil {
		return nil, err
	}
	if o.Attention, err = s.attention(ctx, o, users, clients, dismissed); err != nil {
		return nil, err
	}
	if o.Requests, err = s.requests(ctx); err != nil {
		return nil, err
	}
	if o.HouseholdName, err = s.chosenHouseholdName(ctx); err != nil {
		return nil, err
	}
	if o.Checklist, err = s.checklist(ctx, by, o); err != nil {
		return nil, err
	}
	o.Checklist = slices.DeleteFunc(o.Checklist, func(step Step) bool { return slices.Contains(dismissed, step.Key) })
	if o.Live, err = s.Live(ctx); err != nil {
		return nil, err
	}
	o.Days, err = s.days(ctx)
	if err != nil {
		return nil, err
	}
	return o, nil
}

// Live counts all tokens and sessions.
func (s *Service) Live(ctx context.Context) (Live, error) { return s.live(ctx, "", "") }

// days has every day of the chart, the quiet ones too.
func (s *Service) days(ctx context.Context) ([]Day, error) {
	first := s.now().Local().AddDate(0, 0, 1-activity.ChartDays)
	stored, err := s.db.Days(ctx, activity.Date(first))
	if err != nil {
		return nil, err
	}
	counts := map[string]store.Day{}
	for _, day := range stored {
		counts[day.Day] = day
	}
	days := make([]Day, activity.ChartDays)
	for i := range days {
		date := activity.Date(first.AddDate(0, 0, i))
		days[i] = Day{date, counts[date].SignIns, counts[date].Refusals}
	}
	return days, nil
}

func (s *Service) storage() string {
	switch {
	case s.cfg.Demo:
		return "Memory (demo)"
	case s.db.Postgres():
		return "PostgreSQL"
	}
	return "SQLite"
}

func (s *Service) grantsOff() []string {
	off := []string{}
	for _, grant := range oauth.DisabledGrants(s.cfg) {
		off = append(off, grant.Name)
	}
	return off
}
