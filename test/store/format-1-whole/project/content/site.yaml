url: https://example.org
locales: [en, de]
registration: true
