import type { ReactiveController, ReactiveElement } from "lit";
import { DOMAIN, type Hass } from "./hass";
import type { Battery, Stopped } from "./types";

export type Batteries = ReadonlyMap<string, Battery | Stopped>;

/** Keeps a card's batteries up to date, through lost connections and restarts. */
export class Feed implements ReactiveController {
  /** By config entry id. Undefined until the first answer. */
  batteries?: Batteries;
  private subscription?: Promise<(() => Promise<void>) | undefined>;

  constructor(private readonly host: ReactiveElement & { hass?: Hass }) {
    host.addController(this);
  }

  hostConnected(): void {
    this.follow();
  }

  hostDisconnected(): void {
    this.follow();
  }

  /** Subscribe or let go, as the host and its connection now allow. */
  follow(): void {
    const { hass, isConnected } = this.host;
    // After a restart the connection is back before the integration is.
    if (isConnected && hass?.connected && hass.config.components.includes(DOMAIN)) {
      this.subscription ??= this.subscribe(hass);
      return;
    }
    // A lost connection has ended the subscription, and its id may be given out again.
    if (hass?.connected) void this.subscription?.then((stop) => stop?.()).catch(() => undefined);
    this.subscription = undefined;
  }

  private subscribe(hass: Hass): Promise<(() => Promise<void>) | undefined> {
    const known = new Map<string, Battery | Stopped>();
    const receive = (changes: Record<string, Battery | Stopped | null>): void => {
      for (const [id, battery] of Object.entries(changes)) {
        if (battery) known.set(id, battery);
        else known.delete(id);
      }
      this.batteries = new Map(known);
      this.host.requestUpdate("feed");
    };
    return hass.connection
      .subscribeMessage(receive, { type: `${DOMAIN}/subscribe` }, { resubscribe: false })
      .catch(() => (this.subscription = undefined));
  }
}
