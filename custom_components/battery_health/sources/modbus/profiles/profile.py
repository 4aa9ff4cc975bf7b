"""What is known about a family of devices: how to ask, and what the words mean."""

from dataclasses import dataclass

from .register import Register


@dataclass(frozen=True, kw_only=True, slots=True)
class Defaults:
    """How a device likes to be asked."""

    port: int = 502
    baudrate: int = 9600
    unit_ids: tuple[int, ...] = (1,)
    """Tried in this order when the installer names none."""
    request_gap_s: float = 0.05
    block_size: int = 125
    address_step: int = 1
    """The step of address on the wire for each word. It is 2 where JK counts bytes."""
    poll_s: float = 10
    fastest_poll_s: float = 5
    timeout_s: float = 5
    connect_delay_s: float = 0
    single_connection: bool = False


@dataclass(frozen=True, kw_only=True, slots=True)
class RegisterBlock:
    """The repeating part of a SunSpec model."""

    first: int
    size: int
    label: str | None = None
    """Only the first block whose label begins with this, in lower case."""
    types: tuple[int, ...] = ()
    """Only the first block whose first word is one of these."""


@dataclass(frozen=True, kw_only=True, slots=True)
class ModelMap:
    """Registers whose addresses count from a SunSpec model or from its blocks."""

    id: int
    registers: tuple[Register, ...]
    block: RegisterBlock | None = None
    every: bool = False
    """Whether to read every instance of the model, and not just the first."""
    packs: bool = False
    """Whether each instance or block is a pack."""
    with_model: int | None = None
    """Only on a device that has this model too."""
    max_length: int = 0xFFFF


@dataclass(frozen=True, kw_only=True, slots=True)
class Profile:
    """A family of devices. Of registers with one role, the earlier is preferred."""

    name: str
    title: str
    evidence: str
    make: str | None = None
    """The battery's, like `model`. Given only where the device can have no other."""
    model: str | None = None
    registers: tuple[Register, ...] = ()
    models: tuple[ModelMap, ...] = ()
    breaks: tuple[int, ...] = ()
    """Addresses at which a new request must begin."""
    battery: int = 1
    """Which of a device's battery inputs this is."""
    defaults: Defaults = Defaults()
    sources: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def all_registers(self) -> tuple[Register, ...]:
        """Return every register that a device of this family may have."""
        return self.registers + tuple(r for m in self.models for r in m.registers)
