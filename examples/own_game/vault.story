Title: The Warden's Vault
Hero (scout)
External: veteran

1. Talk (scout, warden, village)
    warden: The vault has kept my grandmother's crown for forty years.
    warden: Its door knows a veteran from a beginner. Reach level 3.

Side quest: Something for the road
    Take (scout, 3 apples, orchard)
    Give (scout, warden, 3 apples, village)

2. Take (scout, iron-key, forest)
3. Unlock (scout, vault, iron-key)
    Needs: veteran
4. Kill (scout, golem, vault)
5. Take (scout, crown, vault)
6. Give (scout, warden, crown, village)
    warden: It is smaller than I remembered. Thank you.
