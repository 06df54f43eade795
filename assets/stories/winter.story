Title: A Letter for the Thaw

Hero (ilse), Type (ilse, ranger), Type (anselm, priest), Type (jonas, smith), Type (marit, maiden)
Type (warden, golem), Type (brother, ghost), Name (brother, "Aldo"), Name (warden, "the Warden")
Name (anselm, "Father Anselm"), Name (letter, "Aldo's letter"), Name (white-pass, "the white pass")
Type (white-pass, snowfield)

> The war has been over for eleven years. Ilse carries the post, and one letter in her bag has never been delivered.

1) Ilse read letter in chapel
   > "To Marit, at the mill. If I am not home by the thaw, do not wait." It is in your brother's hand.
   > It was found in the lining of his coat. You have been meaning to take it to her since autumn.

2) Ilse talk anselm in chapel
   anselm: You have that letter out again.
   ? If she reads it, he is really gone.
       anselm: He is gone either way. It is only Marit who is still out in the snow.
   ? It is unfinished. It stops halfway.
       anselm: Then perhaps you should ask him how it ends.

3) Anselm tell-about old-battlefield ilse in chapel
   anselm: I closed the road to the battlefield, because the living would not leave it alone. I will open it once.

4) Ilse pickup winter-rose in birch-grove
   > It flowers where the two of you used to hide from chores.

5) Ilse fight warden in old-battlefield
   warden: HOLD THE LINE. RELIEF IS COMING.
   ? The war is over.
       warden: THAT IS WHAT THE ENEMY WOULD SAY.
   ? I am the relief.
       warden: PROVE IT.
   Then
   warden: RELIEVED. THANK YOU. IT HAS BEEN A LONG WATCH.

6) Ilse solve-puzzle in old-battlefield
   > The last orders were locked away with the dead. The mechanism still turns.

7) Ilse give brother winter-rose in white-pass
   brother: You got tall.
   ? You got killed.
       brother: Yes. I am sorry about that. I was nearly at the top.
   ? I missed you.
       brother: I know. You talk to yourself on the road. I have enjoyed it.

8) Brother give ilse ring in white-pass
   brother: I ran out of ink. The rest was: marry Jonas, he has loved you since school, and you laugh more with him.
   brother: I bought this ring for her. It will fit just as well from someone else.
   Then
   > When you look up from the ring, there is only the wind, and one rose in the snow.

9) Ilse give marit letter in mill
   marit: Post? Nobody writes to me.
   > She reads it twice. You tell her how it ends.
   marit: Eleven years, and he is still telling me what to do. And he is right, the wretch.

10) Ilse give jonas ring in smithy
    jonas: That is not my work. Whose is it?
    ? Yours, now. Marit is asking for you.
        jonas: Is it the millwheel?
        ilse: It is not the millwheel, Jonas.
    ? Wash your face and come with me.
        jonas: Who has died?
        ilse: Nobody. Not for a long time.

11) Ilse escort jonas in smithy to orchard
    jonas: Walk slowly. I have had eleven years to think what to say, and I need a little longer.

12) Marit marry jonas in orchard
    marit: I am done with waiting. I will.
    jonas: I had a speech. I will.

13) Ilse talk marit in orchard
    marit: Will you stay for the dancing?
    ? I have the post to carry.
        marit: It has kept before.
    ? Yes. I think I will.
        marit: Good. Put the bag down, Ilse.

The End
> That night the ice went out of the river. The bag was no lighter by more than one sheet of paper, but she noticed it all spring.
