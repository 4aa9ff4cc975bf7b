/** Colours, sizes and type all come from the theme's variables. */

import { css } from "lit";

export const sharedStyles = css`
  :host {
    display: block;
    color: var(--primary-text-color);
    line-height: 1.4;
  }
  * {
    box-sizing: border-box;
  }
  h2,
  h3,
  p,
  ul,
  ol {
    margin: 0;
    padding: 0;
  }
  h3,
  b {
    font-size: inherit;
    font-weight: var(--ha-font-weight-medium);
  }
  a {
    color: var(--primary-color);
  }
  button {
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
  }
  button,
  summary {
    cursor: pointer;
  }
  :focus-visible {
    outline: 2px solid var(--primary-color);
    outline-offset: -2px;
  }
  .info,
  .learning {
    --tone: var(--info-color);
  }
  .good {
    --tone: var(--success-color);
  }
  .watch,
  .setup {
    --tone: var(--warning-color);
  }
  .replace {
    --tone: var(--error-color);
  }
  .grow {
    flex: 1;
    min-width: 0;
    overflow-wrap: break-word;
  }

  .quiet,
  .minor {
    color: var(--secondary-text-color);
  }
  .minor {
    font-size: var(--ha-font-size-s);
  }
  .icon {
    flex: none;
    width: 20px;
    height: 20px;
    fill: currentColor;
  }
  .row {
    display: flex;
    align-items: center;
    gap: var(--ha-space-3);
    width: 100%;
    min-height: 44px;
    padding: var(--ha-space-2) var(--ha-space-4);
  }
  .row > .icon {
    color: var(--secondary-text-color);
  }
  [open] > summary > .icon:last-child,
  .row[aria-expanded="true"] > .icon:last-child {
    rotate: 180deg;
  }
  @media (hover: hover) {
    :is(button, summary).row:hover {
      background: rgba(var(--rgb-primary-text-color), 0.04);
    }
  }
  .bar {
    display: block;
    height: 6px;
    margin: var(--ha-space-1) 0;
    overflow: hidden;
    border-radius: var(--ha-border-radius-pill);
    background: var(--divider-color);
  }
  .bar > span {
    display: block;
    height: 100%;
    background: var(--tone, var(--primary-color));
  }
  .chip {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: var(--ha-space-1);
    padding-block: var(--ha-space-1);
    padding-inline: var(--ha-space-2) var(--ha-space-3);
    border-radius: var(--ha-border-radius-pill);
    font-size: var(--ha-font-size-s);
    font-weight: var(--ha-font-weight-medium);
  }
  .chip > .icon {
    width: 16px;
    height: 16px;
  }
  .badge,
  .chip,
  .notice,
  .action {
    background: color-mix(in srgb, var(--tone) 14%, transparent);
  }
  :is(.badge, .chip, .notice) > .icon {
    color: var(--tone);
  }
`;

export const cardStyles = css`
  :host,
  ha-card {
    height: 100%;
  }
  ha-card {
    overflow: hidden;
  }
  /* On the integration's own page, Home Assistant may not have loaded its card. */
  ha-card:not(:defined) {
    display: block;
    border: 1px solid var(--divider-color);
    border-radius: var(--ha-card-border-radius, var(--ha-border-radius-lg));
    background: var(--card-background-color);
  }
  header > .grow {
    /* The status moves below a name or an activity that would break beside it. */
    flex-basis: min-content;
    max-width: calc(100% - 40px - var(--ha-space-3));
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--ha-space-3);
    padding: var(--ha-space-4);
  }
  h2 {
    font-size: var(--ha-font-size-l);
    font-weight: var(--ha-font-weight-medium);
  }
  .absent {
    --tone: var(--secondary-text-color);
  }
  .badge {
    display: grid;
    flex: none;
    place-items: center;
    width: 40px;
    height: 40px;
    border-radius: var(--ha-border-radius-circle);
  }
  .badge > .icon {
    width: 24px;
    height: 24px;
  }
  li {
    display: block;
    border-top: 1px solid var(--divider-color);
  }
  li > .row {
    padding-block: var(--ha-space-3);
  }
  li .minor {
    display: block;
  }
  .line {
    display: flex;
    align-items: center;
    gap: var(--ha-space-2);
    margin-bottom: 6px;
  }
  .place {
    flex: none;
    min-width: 12px;
    color: var(--secondary-text-color);
  }
`;
