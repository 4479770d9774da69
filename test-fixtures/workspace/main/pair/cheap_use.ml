let cheap = String.length "a"
