package store

import "context"

// Day counts the sign-ins and refusals of one day, which is written 2006-01-02.
type Day struct {
	Day      string
	SignIns  int64
	Refusals int64
}

// AddToDay adds to a day's counts.
func (s *Store) AddToDay(ctx context.Context, d Day) error {
	return s.run(ctx, `
		INSERT INTO lk_days AS d (day, sign_ins, refusals) VALUES ($1, $2, $3)
		ON CONFLICT (day) DO UPDATE SET sign_ins = d.sign_ins + $2, refusals = d.refusals + $3`, d.Day, d.SignIns, d.Refusals)
}

// Days lists the days from first on that have counts, in order.
func (s *Store) Days(ctx context.Context, first string) ([]Day, error) {
	return all[Day](ctx, s, `SELECT day, sign_ins, refusals FROM lk_days WHERE day >= $1 ORDER BY day`, first)
}

// TrimDays forgets the days before first.
func (s *Store) TrimDays(ctx context.Context, first string) error {
	return s.run(ctx, `DELETE FROM lk_days WHERE day < $1`, first)
}
