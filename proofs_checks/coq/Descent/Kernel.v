(* The kernel of any weights w at any angular frequencies ω: K(t) = Σ w exp(iωt). *)
From SpikeTheory Require Export Tools.Calculus.

(* The l-th derivative of exp(ix). *)
Fixpoint wave (l : nat) (x : R) : C := match l with O => cis x | S l => Ci * wave l x end.

Lemma wave_derivative l (omega t : R) :
  is_cderive (fun t => wave l (omega * t)) t (omega * wave (S l) (omega * t)).
Proof.
  induction l as [| l IH].
  - apply (cderive_cis (fun t => omega * t)). auto_derive; [easy | ring].
  - eapply cderive_value; [apply (cderive_scale Ci), IH | cbn [wave]; ring].
Qed.

Definition kernel (N : nat) (w omega : nat -> R) (l : nat) (t : R) : C :=
  CSum N (fun i => (w i * omega i ^ l)%R * wave l (omega i * t))%C.

Definition moment (N : nat) (w omega : nat -> R) (p : nat) := Sum N (fun i => w i * omega i ^ p).

Lemma kernel_derivative N w omega l t :
  is_cderive (kernel N w omega l) t (kernel N w omega (S l) t).
Proof.
  apply (cderive_CSum N (fun i t => (w i * omega i ^ l)%R * wave l (omega i * t))%C). intros i.
  eapply cderive_value; [apply cderive_scale, wave_derivative |]. cbn [pow]. by_components.
Qed.

Lemma kernel_at_zero N w omega l : kernel N w omega l 0 = (moment N w omega l * wave l 0)%C.
Proof.
  unfold kernel, moment. induction N as [| N IH]; cbn [CSum Sum]; [ring |].
  rewrite IH, Rmult_0_r. by_components.
Qed.

Lemma wave_rescaled (omega s t : R) l : s <> 0 ->
  ((omega ^ l)%R * wave l (omega * t)
   = (s ^ l)%R * ((omega / s) ^ l)%R * wave l (omega / s * (s * t)))%C.
Proof.
  intros Hs. rewrite <- RtoC_mult, <- Rpow_mult_distr. f_equal; [do 2 f_equal | f_equal]; now field.
Qed.

Lemma kernel_rescaled N w omega s l t : s <> 0 ->
  kernel N w omega l t = ((s ^ l)%R * kernel N w (fun i => (omega i / s)%R) l (s * t))%C.
Proof.
  intros Hs. unfold kernel. rewrite <- CSum_scale. apply CSum_ext. intros i _.
  rewrite !RtoC_mult, <- Cmult_assoc, (wave_rescaled _ s) by easy. ring.
Qed.

Lemma moment_rescaled N w omega s p :
  moment N w (fun i => omega i / s) p = moment N w omega p / s ^ p.
Proof.
  unfold moment, Rdiv. rewrite Rmult_comm, <- Sum_scale. apply Sum_ext. intros i _.
  rewrite Rpow_mult_distr, pow_inv. ring.
Qed.
