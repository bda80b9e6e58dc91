package activity

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

// returnWithin is how long a browser may take to follow a redirect.
const returnWithin = 5 * time.Second

// dropReturnsFromAsking takes out the refusals that asking for an app causes: it leads the
// browser back to the app's request, which is refused once more, though nobody tried again.
func (p *pending) dropReturnsFromAsking(ctx context.Context, db *store.Store) error {
	for id, e := range p.events[KindRefusal] {
		if e.UserID == "" || !account.Denial(e.What).CanBeLifted() {
			continue
		}
		requests, err := db.AccessRequests(ctx, e.UserID, e.At)
		if err != nil {
			return err
		}
		for _, r := range requests {
			since := e.At.Sub(r.AskedAt)
			if r.Client.ID != e.ClientID || since < 0 || since > returnWithin {
				continue
			}
			day := p.days[Date(e.At)]
			day.Refusals--
			p.days[day.Day] = day
			if e.Repeats--; e.Repeats == 0 {
				delete(p.events[KindRefusal], id)
			}
		}
	}
	return nil
}
