"""OpenCascade's global settings for STEP, changed only for as long as a file takes."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPCAFControl import STEPCAFControl_Controller

_lock = threading.RLock()


@contextmanager
def step_session(settings: dict[str, str]) -> Iterator[None]:
    """Millimetres, some more settings, and none of the kernel's chatter on standard output."""
    with _lock:
        STEPCAFControl_Controller.Init_s()
        settings = {"xstep.cascade.unit": "MM", **settings}
        before = {key: Interface_Static.CVal_s(key) for key in settings}
        messenger = Message.DefaultMessenger_s()
        printers = list(messenger.Printers())
        for printer in printers:
            messenger.RemovePrinter(printer)
        try:
            for key, value in settings.items():
                Interface_Static.SetCVal_s(key, value)
            yield
        finally:
            for key, value in before.items():
                Interface_Static.SetCVal_s(key, value)
            for printer in printers:
                messenger.AddPrinter(printer)
