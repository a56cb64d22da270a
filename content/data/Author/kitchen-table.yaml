name: Kitchen Table
bio:
  en: A fictional byline for the sample posts about things that rise, sprout and simmer.
  de: Ein erfundener Name für die Beispieltexte über alles, was aufgeht, keimt und köchelt.
