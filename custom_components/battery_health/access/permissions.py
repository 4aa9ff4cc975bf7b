"""The one permission rule of all actions, WebSocket commands and pages.

A user may do with a battery what Home Assistant lets them do with all its entities.
"""

from enum import StrEnum

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN


class Access(StrEnum):
    """What a request needs. All but ADMIN are keys of an entity policy."""

    READ = POLICY_READ
    CONTROL = POLICY_CONTROL
    ADMIN = "admin"


@callback
def async_allows(
    hass: HomeAssistant, user: User, access: Access, entry_id: str | None
) -> bool:
    """Return whether a user has this access to one battery or, given None, to all."""
    if user.is_admin or access is Access.ADMIN:
        return user.is_admin
    if user.permissions.access_all_entities(access):
        return True
    entities = [
        entity.entity_id
        for entity in er.async_get(hass).entities.values()
        if entity.platform == DOMAIN and entry_id in (None, entity.config_entry_id)
    ]
    return bool(entities) and all(
        user.permissions.check_entity(entity_id, access) for entity_id in entities
    )


@callback
def async_require(
    hass: HomeAssistant, user: User, access: Access, entry_id: str | None
) -> None:
    """Raise Unauthorized unless the user has this access."""
    if not async_allows(hass, user, access, entry_id):
        raise Unauthorized(user_id=user.id, config_entry_id=entry_id, permission=access)


async def async_require_of_caller(
    hass: HomeAssistant, context: Context, access: Access, entry_id: str | None
) -> None:
    """Check the user behind a call. An automation has none, and may do everything."""
    if context.user_id is None:
        return
    if (user := await hass.auth.async_get_user(context.user_id)) is None:
        raise UnknownUser(context=context)
    async_require(hass, user, access, entry_id)
