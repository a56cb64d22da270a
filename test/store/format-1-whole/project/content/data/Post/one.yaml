title: Old
