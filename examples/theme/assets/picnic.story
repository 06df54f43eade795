Title: The Picnic

1. Talk (knight, witch, meadow)
   witch: A wolf has gone off with my apple. It was a special one.
2. Kill (knight, wolf, forest)
3. Take (knight, apple, forest)
4. Give (knight, witch, apple, meadow)
