(* The separation Δ: distinct locations have one, and it moves little when they do. *)
From SpikeTheory Require Export Fejer.SeparatedSums.

(* The wrap-around distance is attained at the nearest integer. *)
Lemma nearest_integer t : exists p : Z, forall p' : Z, Rabs (t + IZR p) <= Rabs (t + IZR p').
Proof.
  exists (up (- t - 1 / 2)). intros p'. generalize (archimed (- t - 1 / 2)).
  destruct (integer_cases (p' - up (- t - 1 / 2))) as [H | [H | H]];
    [| apply (f_equal IZR) in H |]; rewrite minus_IZR in H; split_Rabs; lra.
Qed.

(* So a hypothesis [is_separation r theta Delta] only names Δ, once the locations are distinct. *)
Theorem separation_exists r theta :
  (forall j l (p : Z), (j < r)%nat -> (l < r)%nat -> j <> l ->
     location theta j - location theta l + IZR p <> 0) ->
  exists Delta, is_separation r theta Delta.
Proof.
  intros Hdistinct. destruct (le_lt_dec 2 r) as [Hr |]; [| exists 1; repeat split; (lra || lia)].
  pose (distance := fun j l (p : Z) => Rabs (location theta j - location theta l + IZR p)).
  pose (other := fun j i => if i <? j then i else S i).
  assert (Hnearest : forall j, (j < r)%nat -> exists d,
    (exists l p, (l < r)%nat /\ j <> l /\ d = distance j l p) /\
    forall l p, (l < r)%nat -> j <> l -> d <= distance j l p).
  { intros j Hj. destruct (finite_choice (r - 1) (fun i d =>
      (exists p, d = distance j (other j i) p) /\ forall p, d <= distance j (other j i) p))
        as [d Hd].
    { intros i _. destruct (nearest_integer (location theta j - location theta (other j i)))
        as [p Hp].
      exists (distance j (other j i) p). eauto. }
    exists (Min (r - 1) d). split.
    - destruct (Min_attained (r - 1) d) as (i & Hi & ->); [lia |]. destruct (Hd i Hi) as [[p ->] _].
      exists (other j i), p. unfold other. destruct (Nat.ltb_spec i j); repeat split; lia.
    - intros l p Hl Hne. assert (exists i, (i < r - 1)%nat /\ other j i = l) as (i & Hi & <-).
      { unfold other. destruct (lt_dec l j); [exists l | exists (l - 1)%nat];
          destruct (Nat.ltb_spec l j), (Nat.ltb_spec (l - 1) j); lia. }
      eapply Rle_trans; [apply Min_le, Hi | now apply Hd]. }
  destruct (finite_choice r _ Hnearest) as [d Hd]. exists (Min r d).
  destruct (Min_attained r d) as (j & Hj & E); [lia |].
  destruct (Hd j Hj) as [(l & p & Hl & Hne & Ej) _]. repeat split.
  - rewrite E, Ej. now apply Rabs_pos_lt, Hdistinct.
  - intros j' l' p' Hj' ? ?. eapply Rle_trans; [apply Min_le, Hj' | now apply Hd].
  - exists j, l, p. now rewrite E.
Qed.

Lemma location_distance_ge r truth theta j : (j < r)%nat ->
  Rabs (location theta j - location truth j) <= location_distance r truth theta.
Proof. apply (Max_ge r (fun j => Rabs (location theta j - location truth j))). Qed.

Lemma amplitude_distance_ge r truth theta j : (j < r)%nat ->
  Cmod (amplitude theta j - amplitude truth j) <= amplitude_distance r truth theta.
Proof. apply (Max_ge r (fun j => Cmod (amplitude theta j - amplitude truth j))). Qed.

Lemma separated_shift n r truth theta alpha beta :
  separated n r (location truth) alpha -> (INR n + 1) * location_distance r truth theta <= beta ->
  separated n r (location theta) (alpha - 2 * beta).
Proof.
  intros Hsep Hnear j l p Hj Hl Hne. specialize (Hsep j l p Hj Hl Hne).
  assert (Rabs (location truth j - location truth l + IZR p) <=
          Rabs (location theta j - location theta l + IZR p) + 2 * location_distance r truth theta).
  { generalize (location_distance_ge r truth theta j Hj) (location_distance_ge r truth theta l Hl).
    clear. split_Rabs; lra. }
  generalize (samples_pos n). nra.
Qed.

(* Lemma 7 speaks of Δ(τ), and under its hypotheses there is one. *)
Corollary nearby_separation_exists n r truth theta alpha beta :
  separated n r (location truth) alpha -> (INR n + 1) * location_distance r truth theta <= beta ->
  beta < alpha / 2 -> exists Delta, is_separation r theta Delta.
Proof.
  intros Hsep Hnear Hbeta. apply separation_exists. intros j l p Hj Hl Hne E.
  generalize (separated_shift _ _ _ _ _ _ Hsep Hnear j l p Hj Hl Hne). rewrite E, Rabs_R0. lra.
Qed.

(* Δ is the largest number that separates two or more spikes. *)
Lemma separation_greatest n r theta Delta X : is_separation r theta Delta -> (2 <= r)%nat ->
  separated n r (location theta) X -> X <= (INR n + 1) * Delta.
Proof. intros (_ & _ & H) (j & l & p & ? & ? & ? & ->)%H Hsep. auto. Qed.
