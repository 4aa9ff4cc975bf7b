import { css } from "lit";

export const bankStyles = css`
  .bank {
    display: flex;
    flex-direction: column;
    gap: var(--ha-space-3);
  }
  /* Sixteen cells in a row need the whole width of a phone. */
  .folded:has(> .bank) {
    padding-inline-start: var(--ha-space-4);
  }
  .modules {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(72px, 1fr));
    gap: var(--ha-space-1);
  }
  .modules li {
    display: flex;
    flex-direction: column;
    padding: var(--ha-space-1) var(--ha-space-2);
    border: 1px solid var(--tone, var(--divider-color));
    border-radius: var(--ha-border-radius-md);
  }
  .modules .name {
    display: flex;
    align-items: center;
  }
  .modules .icon {
    display: block;
    width: 16px;
    height: 16px;
    color: var(--tone);
  }
  .cells {
    display: grid;
    grid-template-columns: fit-content(20%) repeat(var(--columns), minmax(0, 1fr));
    align-items: center;
    gap: 2px;
    color: var(--secondary-text-color);
    font-size: 10px;
    text-align: center;
    direction: ltr;
  }
  .cells:focus-visible {
    outline-offset: 4px;
  }
  .cells b {
    grid-column: 1;
    overflow: hidden;
    text-align: end;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .cells small {
    font-size: inherit;
  }
  .cells i {
    --tone: var(--warning-color);
    display: grid;
    place-content: center;
    height: 22px;
    border-radius: 3px;
    background: color-mix(
      in srgb,
      var(--tone) var(--shade),
      color-mix(in srgb, var(--primary-text-color) 10%, var(--card-background-color))
    );
    color: var(--primary-text-color);
    font-style: normal;
    font-weight: bold;
    cursor: pointer;
  }
  .cells .high {
    --tone: var(--info-color);
  }
  .cells .odd {
    background: var(--error-color);
    color: white;
  }
  .cells .chosen {
    outline: 2px solid var(--primary-text-color);
  }
  .bank h3::first-letter {
    text-transform: uppercase;
  }
  .bank figure {
    margin-inline: 48px 0;
  }
  .bank figure > svg {
    height: 100px;
  }
  /* The outline keeps the band visible where the cells are level. */
  .bank .band {
    stroke: var(--primary-color);
    stroke-width: 4;
    vector-effect: non-scaling-stroke;
    opacity: 0.3;
  }
  .soh.odd {
    stroke: var(--error-color);
  }
`;
