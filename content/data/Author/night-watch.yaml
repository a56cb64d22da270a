name: Night Watch
bio:
  en: A fictional byline for the sample posts about what there is to see after sunset.
  de: Ein erfundener Name für die Beispieltexte über das, was es nach Sonnenuntergang zu sehen gibt.
