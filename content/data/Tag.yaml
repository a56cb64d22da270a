# One file can hold many nodes.
- slug: coast
  title: { en: Coast, de: Küste }
- slug: home
  title: { en: At home, de: Zu Hause }
- slug: night
  title: { en: Night, de: Nacht }
- slug: walking
  title: { en: On foot, de: Zu Fuß }
