# The integration negates the cloud's value, and states no sign. Names are not translated.
domains: [franklin_wh]
side: ac
sensors:
  power: ["*battery_use"]
