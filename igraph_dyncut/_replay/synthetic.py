"""A made-up e-mail stream, for trying the package without a file."""

import random
from itertools import accumulate

import numpy as np

from igraph_dyncut._files import Event, EventStream, Times

_HOUR = 3_600
_DAY = 24 * _HOUR
_TEAM_SIZE = 12
_MAILS_PER_PERSON_AND_DAY = 1.5
_WEEKEND_SHARE = 0.15
_WITHIN_TEAM = 0.75
_REPLIED_TO = 0.35


def synthetic_emails(people: int = 300, days: int = 28, seed: int = 0) -> EventStream:
    """Office mail: a few write much, most of it stays in a team, some gets replies, and weekends are quiet."""
    rng = random.Random(seed)
    everyone = range(people)
    activity = [rng.lognormvariate(0, 1) for _ in everyone]
    cumulative = list(accumulate(activity))
    events: list[Event] = []
    for day in range(days):
        mails = people * _MAILS_PER_PERSON_AND_DAY * (_WEEKEND_SHARE if day % 7 >= 5 else 1)
        for sender in rng.choices(everyone, cum_weights=cumulative, k=round(mails)):
            if rng.random() < _WITHIN_TEAM:
                team = everyone[sender - sender % _TEAM_SIZE :][:_TEAM_SIZE]
                [receiver] = rng.choices(team, activity[team.start : team.stop])
            else:
                [receiver] = rng.choices(everyone, cum_weights=cumulative)
            time = day * _DAY + round(rng.triangular(7, 19) * _HOUR)
            while sender != receiver:
                events.append((sender, receiver, time, 1))
                if rng.random() >= _REPLIED_TO:
                    break
                sender, receiver, time = receiver, sender, time + round(rng.expovariate(1 / _HOUR))
    events.sort(key=lambda event: event[2])
    note = f"{people} people in teams of {_TEAM_SIZE} over {days} days, seed {seed}"
    us, vs, seconds, weights = np.array(events, np.int64).reshape(-1, 4).T
    names = [f"person {index}" for index in everyone]
    return EventStream("synthetic e-mail", names, us, vs, Times(seconds), weights, [note])
