package admin

import (
	"context"
	"fmt"
	"time"
)

// Each token is a write to disk, so a client that fetches this many within the period gets a notice.
const (
	tooManyTokens   = 100
	tokenRatePeriod = 10 * time.Minute
)

// frequentFetchers finds the devices that fetch a new token for each request, and do not keep the one they have.
func (s *Service) frequentFetchers(ctx context.Context, clients []ClientRow) (notices []Notice, err error) {
	counts, err := s.db.MostTokensSince(ctx, s.now().Add(-tokenRatePeriod))
	if err != nil {
		return nil, err
	}
	for _, c := range clients {
		if counts[c.ID] >= tooManyTokens {
			notices = append(notices, Notice{
				Key: "token rate " + c.ID, Level: "warning", Path: "/clients/" + c.ID,
				Title: c.Name + " fetches a new token too often",
				Text: fmt.Sprintf("It fetched %d tokens in the last ten minutes. Each one is written to disk, which wears "+
					"out an SD card. Have it use each token until that expires.", counts[c.ID]),
			})
		}
	}
	return notices, nil
}
