name: Field Desk
bio:
  en: A fictional byline for the sample posts about paths, shores and weather.
  de: Ein erfundener Name für die Beispieltexte über Wege, Küsten und Wetter.
