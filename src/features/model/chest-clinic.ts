/** The fictitious chest clinic of Lauritzen and Spiegelhalter (1988), with the probabilities of their paper. */
export const CHEST_CLINIC = `network "Chest clinic" { }
variable "Visit to Asia" { type discrete [ 2 ] { yes, no }; }
variable Smoker { type discrete [ 2 ] { yes, no }; }
variable Tuberculosis { type discrete [ 2 ] { present, absent }; }
variable "Lung cancer" { type discrete [ 2 ] { present, absent }; }
variable Bronchitis { type discrete [ 2 ] { present, absent }; }
variable "TB or cancer" { type discrete [ 2 ] { yes, no }; }
variable X-ray { type discrete [ 2 ] { abnormal, normal }; }
variable "Short of breath" { type discrete [ 2 ] { yes, no }; }

probability ( "Visit to Asia" ) { table 0.01, 0.99; }
probability ( Smoker ) { table 0.5, 0.5; }
probability ( Tuberculosis | "Visit to Asia" ) { (yes) 0.05, 0.95; (no) 0.01, 0.99; }
probability ( "Lung cancer" | Smoker ) { (yes) 0.1, 0.9; (no) 0.01, 0.99; }
probability ( Bronchitis | Smoker ) { (yes) 0.6, 0.4; (no) 0.3, 0.7; }
probability ( "TB or cancer" | Tuberculosis, "Lung cancer" ) { (absent, absent) 0, 1; default 1, 0; }
probability ( X-ray | "TB or cancer" ) { (yes) 0.98, 0.02; (no) 0.05, 0.95; }
probability ( "Short of breath" | "TB or cancer", Bronchitis ) {
  (yes, present) 0.9, 0.1;
  (yes, absent) 0.7, 0.3;
  (no, present) 0.8, 0.2;
  (no, absent) 0.1, 0.9;
}
`;
