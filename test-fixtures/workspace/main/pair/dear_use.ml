let dear = String.length "a"
