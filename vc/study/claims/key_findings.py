"""The findings in the paper's abstract and introduction, each made of a few claims."""

from enum import Enum


class KeyFinding(Enum):
    """In the paper's order. A value is short enough for a line of the picture."""

    FEWER_EDGES = "Degree counting scans far fewer edges, for any ν"
    FEWEST_EDGES = "Local2+ scans slightly fewer edges than Local1+"
    GAIN = "Degree counting gains 2 to 4 times on most graphs"
    LARGER_GAIN = "It gains more on larger graphs"
    GREATEST_GAIN = "LOCAL2+ gains 18.4 times at n = 100,000"
    LARGEST_RANK = "There, LOCAL2+ is slightly faster than LOCAL1+"
    BOTTLENECK = "Searches take roughly 90% of LOCAL1's time, or more"
    EVEN_SHARES = "With degree counting, they take as long as the flows"
    SCALING = "The local algorithms scale much better than HRG"
    EARLY_LEAD = "LOCAL1+ and LOCAL2+ beat HRG by n = 500"
    EASY_FOR_HRG = "HRG does much better on hyperbolic graphs"
    HYPERBOLIC_LEAD = "LOCAL1+ and LOCAL2+ beat it there from n = 5000"
    REAL_LEAD = "They are the fastest on real networks"
    REAL_RANK = "There too, LOCAL2+ is slightly faster than LOCAL1+"
    REAL_LIKE_PLANTED = "Some real networks take as long as planted cuts"
