"""A pytest plugin for networkx's own tests, which counts the calls that reach the backend."""

import functools
import json
import os
from collections import Counter

from vc.backend import FUNCTIONS, functions

calls = Counter()


def counting(name):
    function = getattr(functions, name)

    @functools.wraps(function)
    def counted(*arguments, **options):
        calls[name] += 1
        return function(*arguments, **options)

    return counted


def pytest_collection_modifyitems():
    for name in FUNCTIONS:
        setattr(functions, name, counting(name))


def pytest_sessionfinish():
    with open(os.environ["CALLS_FILE"], "w") as file:
        json.dump(calls, file)
