package shutout_test

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/stretchr/testify/assert"
)

const (
	bystanders = 6
	// carried is how many credentials, live or dead, go on to be checked after the next ending too.
	carried = 16
)

// aim says what an ending singles out.
type aim struct{ user, browser, app bool }

// round is one kind of ending.
type round struct {
	name string
	aim  aim
	// prepare may choose another person or app for the target.
	prepare func(h *household, t *target) plan
}

// target is whom an ending is aimed at. The browser is the person's first.
type target struct {
	stage
	user *person
	app  *app
}

type plan struct {
	covers func(*credential) bool
	// end sends the ending, and returns with its answer.
	end func()
	// bars is set if nothing that is covered can be issued afterwards, unless lift undoes that.
	bars bool
	lift func()
	// liftsAtOnce does not wait for the requests that raced the ending.
	liftsAtOnce bool
	// then notes what the ending has given.
	then func()
	// racers, if set, take the place of the usual deeds.
	racers []func()
}

// play gathers credentials, races for more while the ending is sent, and then tries them all.
func (h *household) play(r round) {
	h.watched = sample(h.sampler, h.watched, carried)
	t := &target{stage{h, map[owner]*credential{}}, pick(h.random, h.people), pick(h.random, h.apps)}
	p := r.prepare(h, t)
	racers, others := p.racers, t.bystanders(r.aim)
	if racers == nil {
		racers = t.racers(r.aim)
	}
	together(slices.Concat(racers, others))

	e := &ending{name: r.name, covers: p.covers, lifting: never, lifted: never}
	lift := func() {
		e.lifting = h.tick()
		p.lift()
		e.lifted = h.tick()
	}
	h.race(racers, others[:bystanders/2], func() {
		e.sent = h.tick()
		p.end()
		e.answered = h.tick()
		h.endings = append(h.endings, e)
		if !p.bars {
			e.lifting, e.lifted = e.sent, e.answered
		} else if p.liftsAtOnce {
			lift()
		}
	})
	together(sample(h.random, racers, 4)) // latecomers, with what they knew before
	if p.then != nil {
		p.then()
	}
	if p.lift != nil && !p.liftsAtOnce {
		h.useAll(h.oneOfEachKind(e))
		lift()
	}
	all := h.watched
	h.watched = nil
	h.useAll(all)

	v := h.judge()
	if len(v.violations) > 0 {
		h.T.Errorf("with -seed %d:\n%s", *seed, strings.Join(v.violations, "\n"))
	}
	assert.Positive(h.T, v.mustFail, "attempts that had to fail")
	assert.Positive(h.T, v.mustWork, "attempts that had to work")
}

// racers do each deed where the ending will hit.
func (t *target) racers(at aim) (jobs []func()) {
	for _, deed := range deeds {
		user, browser, app := t.user, 0, t.app
		if !at.user && t.h.random.IntN(2) == 0 {
			user = pick(t.h.random, t.h.people)
		}
		if !at.browser && t.h.random.IntN(4) == 0 {
			browser = 1
		}
		if !at.app {
			app = pick(t.h.random, t.h.apps)
		}
		s := t.scene(user, browser, app)
		jobs = append(jobs, func() { deed(s) })
	}
	return jobs
}

// bystanders do some deeds just beside it: as another person, in another browser or at another app.
func (t *target) bystanders(at aim) (jobs []func()) {
	h := t.h
	var beside []scene
	if at.user {
		beside = append(beside, t.scene(pickOther(h.random, h.people, t.user), 0, t.app))
	}
	if at.browser {
		beside = append(beside, t.scene(t.user, 1, t.app))
	}
	if at.app {
		beside = append(beside, t.scene(t.user, 0, pickOther(h.random, h.apps, t.app)))
	}
	if len(beside) == 0 {
		beside = append(beside, t.scene(t.user, 0, t.app))
	}
	for i, deed := range sample(h.random, deeds, bystanders) {
		jobs = append(jobs, func() { deed(beside[i%len(beside)]) })
	}
	return jobs
}

// race keeps each racer going until end returns. The others run once.
func (h *household) race(racers, others []func(), end func()) {
	var group sync.WaitGroup
	var over atomic.Bool
	defer group.Wait()
	defer over.Store(true)

	// The ending sets out as the first few finish, when the rest are at every stage of their requests.
	finished := make(chan struct{}, len(racers))
	for _, racer := range racers {
		group.Go(func() {
			report := sync.OnceFunc(func() { finished <- struct{}{} })
			defer report()
			for !over.Load() {
				racer()
				report()
			}
		})
	}
	for range h.random.IntN(len(racers)/2 + 1) {
		<-finished
	}
	for _, other := range others {
		group.Go(other)
	}
	end()
}

// oneOfEachKind picks from what the ending has surely ended.
func (h *household) oneOfEachKind(e *ending) []*credential {
	byKind := map[kind]*credential{}
	for _, c := range h.watched {
		if e.ends(c) {
			byKind[c.kind] = c
		}
	}
	return slices.Collect(maps.Values(byKind))
}

func (h *household) useAll(credentials []*credential) {
	var group sync.WaitGroup
	for share := range slices.Chunk(credentials, len(credentials)/4+1) {
		group.Go(func() {
			for _, c := range share {
				h.use(c)
			}
		})
	}
	group.Wait()
}

func together(jobs []func()) {
	var group sync.WaitGroup
	for _, job := range jobs {
		group.Go(job)
	}
	group.Wait()
}
