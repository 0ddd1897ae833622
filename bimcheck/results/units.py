"""Types that say more than Python's own. The schema of `results.json` is generated from the records.

In `Annotated`, a text joins the field's description, and a dictionary holds keywords of JSON Schema.
"""

from typing import Annotated

Metres = Annotated[float, "In m."]
Area = Annotated[float, "In m²."]
Volume = Annotated[float, "In m³."]
Degrees = Annotated[float, "In degrees."]
Azimuth = Annotated[float, "In degrees clockwise from true north."]
Tilt = Annotated[float, "In degrees: 0 faces up, 90 is a wall."]
Share = Annotated[float, "From 0 to 1."]
Decibels = Annotated[float, "In dB."]
Watts = Annotated[float, "In W."]
WattsPerKelvin = Annotated[float, "In W/K."]
Celsius = Annotated[float, "In °C."]
Airflow = Annotated[float, "In m³/h."]
YearlyEnergy = Annotated[float, "In MJ a year."]
Monthly = Annotated[tuple[float, ...], "January to December.", {"minItems": 12, "maxItems": 12}]
MonthlyEnergy = Annotated[Monthly, "In MJ."]
