import { css } from "lit";

export const batteryStyles = css`
  .glance,
  .folded {
    display: flex;
    flex-direction: column;
    gap: var(--ha-space-3);
  }
  .glance {
    padding: 0 var(--ha-space-4) var(--ha-space-4);
  }
  .headline {
    display: flex;
    align-items: center;
    gap: var(--ha-space-4);
  }
  .figure {
    font-size: var(--ha-font-size-5xl);
    line-height: 1;
    white-space: nowrap;
  }
  .facts {
    display: flex;
    flex-wrap: wrap;
    gap: var(--ha-space-2);
  }
  .ask {
    display: grid;
    margin: calc(-1 * var(--ha-space-3));
    padding: var(--ha-space-3);
    color: var(--secondary-text-color);
  }
  .term {
    text-decoration: underline dotted;
    text-underline-offset: 3px;
  }
  .facts > [aria-expanded="true"] {
    box-shadow: inset 0 0 0 1px var(--secondary-text-color);
  }
  .facts > button {
    /* A tile is as wide as its longest word, and moves to a new row if it must. */
    display: grid;
    flex: 1 1 0;
    align-content: start;
    padding: var(--ha-space-2);
    border-radius: var(--ha-border-radius-md);
    background: rgba(var(--rgb-primary-text-color), 0.04);
  }
  .value {
    font-size: var(--ha-font-size-l);
    font-weight: var(--ha-font-weight-medium);
  }
  .notice {
    display: flex;
    gap: var(--ha-space-2);
    padding: var(--ha-space-3);
    border-radius: var(--ha-border-radius-md);
  }
  .notice > div {
    display: grid;
    flex: 1;
    gap: var(--ha-space-1);
    grid-template-columns: minmax(0, 1fr);
    min-width: 0;
    overflow-wrap: break-word;
  }
  .notice summary {
    display: flex;
    margin: calc(-1 * var(--ha-space-3));
    padding: var(--ha-space-3);
  }
  .notice details p {
    margin-top: var(--ha-space-1);
  }
  .folds {
    border-top: 1px solid var(--divider-color);
    padding: var(--ha-space-1) 0;
  }
  .answer {
    display: grid;
    gap: var(--ha-space-3);
    outline: none;
  }
  summary::-webkit-details-marker {
    display: none;
  }
  .folded {
    padding-block: var(--ha-space-1) var(--ha-space-3);
    padding-inline: 48px var(--ha-space-4);
  }
  [aria-live]:not(:has(*)) {
    margin-top: calc(-1 * var(--ha-space-3));
  }
  .pair,
  .offer {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--ha-space-3);
  }
  .pair {
    padding: 2px 0;
  }
  .offer {
    flex-wrap: wrap;
  }
  .offer > .grow {
    min-width: min-content;
  }
  .aside,
  .outlook {
    padding-inline-start: var(--ha-space-2);
    border-inline-start: 2px solid var(--divider-color);
  }
  .outlook {
    border-color: var(--warning-color);
  }
  .amount {
    text-align: end;
  }
  .shares .pair > :first-child {
    flex: 1 1 0;
  }
  .shares .amount {
    display: grid;
    flex: 0 1 50%;
    grid-template-columns: 1fr 3em;
    align-items: center;
  }
  .split {
    display: flex;
    height: 10px;
    margin-bottom: var(--ha-space-1);
    overflow: hidden;
    border-radius: var(--ha-border-radius-pill);
  }
  .legend {
    justify-content: flex-start;
  }
  .legend i {
    width: 10px;
    height: 10px;
    border-radius: 2px;
  }
  .holds,
  .latest {
    background: var(--primary-color);
  }
  .imbalance {
    background: var(--warning-color);
  }
  .weak_cell {
    background: var(--error-color);
  }
  .wear,
  .first {
    background: var(--disabled-text-color);
  }
  .soh.first {
    stroke: var(--disabled-text-color);
  }
  figure {
    margin: 12px 14px 24px 36px;
    direction: ltr;
  }
  figure > svg {
    display: block;
    width: 100%;
    height: 130px;
    overflow: visible;
  }
  .row > .chip {
    flex: 0 1 auto;
    max-width: 50%;
  }
  .action {
    --tone: var(--primary-color);
    flex: none;
    min-height: 36px;
    padding: 0 var(--ha-space-4);
    border-radius: var(--ha-border-radius-pill);
    color: var(--ha-color-on-primary-normal, var(--primary-color));
    font-weight: var(--ha-font-weight-medium);
  }
  .action:disabled {
    --tone: var(--disabled-text-color);
    color: var(--tone);
    cursor: default;
  }
  .action.confirm {
    --tone: var(--error-color);
    color: var(--ha-color-on-danger-normal, var(--error-color));
  }
  dialog {
    box-sizing: border-box;
    width: 400px;
    padding: var(--ha-space-6);
    border: none;
    border-radius: var(--ha-border-radius-3xl);
    background: var(--card-background-color);
    color: inherit;
  }
  dialog::backdrop {
    background: rgb(0 0 0 / 50%);
  }
  dialog p {
    margin-block: var(--ha-space-3) var(--ha-space-5);
  }
  dialog form {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: var(--ha-space-2);
  }
`;
