"""Slow work in other processes, where the system can lower its priority and end it.

A job is a plain function. If it is a generator, what it yields reaches those who wait for it.
"""

from phonology.jobs.process import JobFailed as JobFailed
from phonology.jobs.process import OutOfMemory as OutOfMemory
from phonology.jobs.process import Process as Process
from phonology.jobs.process import Steps as Steps
from phonology.jobs.process import as_steps as as_steps
from phonology.jobs.process import end_with_parent as end_with_parent
from phonology.jobs.process import give_back_memory as give_back_memory
from phonology.jobs.progress import WAITING as WAITING
from phonology.jobs.progress import Progress as Progress
from phonology.jobs.queue import Abandoned as Abandoned
from phonology.jobs.queue import Queue as Queue
from phonology.jobs.queue import Task as Task
from phonology.jobs.store import RECENT as RECENT
from phonology.jobs.store import Store as Store
from phonology.jobs.store import code_version as code_version
