"""The algorithms of Franck and Yingchareonthawornchai (SEA 2021)."""
