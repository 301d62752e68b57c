//! Choosing vector instructions at run time.

/// Defines a function whose safe body is compiled three times: for AVX-512, for AVX2 and portably.
/// It runs the widest that the processor has. A module of the same name holds each form, for tests.
macro_rules! vectorised {
    ($(#[$doc:meta])* $visibility:vis fn $name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block) => {
        $(#[$doc])*
        $visibility fn $name($($argument: $type),*) $(-> $result)? {
            $name::forms().next().unwrap_or($name::portable)($($argument),*)
        }

        #[allow(unsafe_code)]
        mod $name {
            #[allow(unused_imports)]
            use super::*;

            #[inline(always)]
            pub(super) fn portable($($argument: $type),*) $(-> $result)? $body

            /// The vector forms that this processor can run, widest first.
            pub(super) fn forms() -> impl Iterator<Item = fn($($type),*) $(-> $result)?> {
                #[allow(unused_mut)]
                let mut forms: [Option<fn($($type),*) $(-> $result)?>; 2] = [None, None];
                #[cfg(target_arch = "x86_64")]
                {
                    use std::arch::is_x86_feature_detected as has;

                    #[target_feature(enable = "avx512f,avx512vl,avx512dq,avx512bw,bmi2")]
                    fn avx512($($argument: $type),*) $(-> $result)? {
                        portable($($argument),*)
                    }

                    #[target_feature(enable = "avx2,bmi2")]
                    fn avx2($($argument: $type),*) $(-> $result)? {
                        portable($($argument),*)
                    }

                    if has!("avx2") && has!("bmi2") {
                        // SAFETY: the processor has the features, as tested just above.
                        forms[1] = Some(|$($argument),*| unsafe { avx2($($argument),*) });
                        if has!("avx512f") && has!("avx512vl") && has!("avx512dq") && has!("avx512bw") {
                            // SAFETY: likewise.
                            forms[0] = Some(|$($argument),*| unsafe { avx512($($argument),*) });
                        }
                    }
                }
                forms.into_iter().flatten()
            }
        }
    };
}

pub(crate) use vectorised;
