"""Snakemake finds a logger plugin by the name of its package."""

from vc.study.console.handler import LogHandler, LogHandlerSettings

__all__ = ["LogHandler", "LogHandlerSettings"]
