import { css } from "lit";

export const chartStyles = css`
  :host([hidden]) {
    display: none;
  }
  .plot {
    position: relative;
    direction: ltr;
    touch-action: pan-y;
    user-select: none;
  }
  .plot > svg {
    display: block;
    width: 100%;
  }
  text {
    fill: var(--secondary-text-color);
    font-size: 11px;
    paint-order: stroke;
    stroke: var(--card-background-color);
    stroke-width: 2px;
  }
  .grid {
    stroke: var(--divider-color);
  }
  .limit,
  .cursor {
    stroke: var(--secondary-text-color);
  }
  .limit {
    stroke-dasharray: 2 3;
  }
  .usual {
    fill: var(--secondary-text-color);
    opacity: 0.15;
  }
  .band {
    fill: var(--primary-color);
    opacity: 0.2;
  }
  .band.ahead {
    opacity: 0.09;
  }
  .soh {
    fill: none;
    stroke: var(--primary-color);
    stroke-width: 2;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .soh.ahead {
    stroke-dasharray: 5 4;
  }
  .measurement {
    fill: var(--primary-text-color);
    opacity: 0.5;
  }
  .warning {
    fill: var(--warning-color);
    stroke: var(--card-background-color);
  }
  .spot {
    fill: var(--primary-color);
    stroke: var(--card-background-color);
    stroke-width: 2;
  }
  .tip {
    position: absolute;
    top: 0;
    max-width: 48%;
    padding: var(--ha-space-1) var(--ha-space-2);
    border: 1px solid var(--divider-color);
    border-radius: var(--ha-border-radius-md);
    background: var(--card-background-color);
    font-size: var(--ha-font-size-s);
    pointer-events: none;
  }
  .tip.left {
    left: 0;
  }
  .tip.right {
    right: 0;
  }
  .tip > :first-child {
    font-weight: var(--ha-font-weight-medium);
  }
  .legend {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 var(--ha-space-3);
  }
  .legend > span {
    display: flex;
    align-items: center;
    gap: var(--ha-space-1);
  }
`;
