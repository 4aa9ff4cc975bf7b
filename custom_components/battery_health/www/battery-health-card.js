/*! Built from frontend/. Icons: Material Design Icons, Apache-2.0. */
var p2=Object.defineProperty;var L3=Object.getOwnPropertyDescriptor;var m=(r,C,H)=>()=>{if(H)throw H[0];try{return r&&(C=r(r=0)),C}catch(V){throw H=[V],V}};var M3=(r,C)=>{for(var H in C)p2(r,H,{get:C[H],enumerable:!0})};var s=(r,C,H,V)=>{for(var L=V>1?void 0:V?L3(C,H):C,M=r.length-1,e;M>=0;M--)(e=r[M])&&(L=(V?e(C,H,L):e(L))||L);return V&&L&&p2(C,H,L),L};var i1,m2,n2,v2,l2,x2,Z2,J,W1,s2,S2,u2,c2,h2,O2,g2,f2,k2,y2,b2,B2,w2,P=m(()=>{i1="M13 14H11V9H13M13 18H11V16H13M1 21H23L12 2L1 21Z",m2="M13 13H11V7H13M11 15H13V17H11M15.73 3H8.27L3 8.27V15.73L8.27 21H15.73L21 15.73V8.27L15.73 3Z",n2="M14 20H6V6H14M14.67 4H13V2H7V4H5.33C4.6 4 4 4.6 4 5.33V20.67C4 21.4 4.6 22 5.33 22H14.67C15.4 22 16 21.4 16 20.67V5.33C16 4.6 15.4 4 14.67 4M21 7H19V13H21V8M21 15H19V17H21V15Z",v2="M16.67 4H15V2H9V4H7.33A1.34 1.34 0 0 0 6 5.33V20.67A1.34 1.34 0 0 0 7.33 22H16.67A1.34 1.34 0 0 0 18 20.67V5.33A1.34 1.34 0 0 0 16.67 4M12.58 15.64L12 16.17L11.42 15.64C9.36 13.77 8 12.54 8 11A2.18 2.18 0 0 1 10.2 8.8A2.4 2.4 0 0 1 12 9.63A2.4 2.4 0 0 1 13.8 8.8A2.18 2.18 0 0 1 16 11C16 12.54 14.64 13.77 12.58 15.64Z",l2="M18 17.35L3.38 2.73L2.11 4L6 7.89V20.67A1.34 1.34 0 0 0 7.33 22H16.67A1.34 1.34 0 0 0 18 20.67V19.89L20.84 22.73L22.11 21.46M16 20H8V9.89L16 17.89M16 6V12.8L18 14.8V5.33A1.34 1.34 0 0 0 16.67 4H15V2H9V4H7.21L9.21 6Z",x2="M4 19V20H22V22H2V2H4V17C7 17 10 15 12.1 11.4C15.1 6.4 18.4 4 22 4V6C19.2 6 16.5 8.1 13.9 12.5C11.3 16.6 7.7 19 4 19Z",Z2="M12 2C6.5 2 2 6.5 2 12S6.5 22 12 22 22 17.5 22 12 17.5 2 12 2M10 17L5 12L6.41 10.59L10 14.17L17.59 6.58L19 8L10 17Z",J="M7.41,8.58L12,13.17L16.59,8.58L18,10L12,16L6,10L7.41,8.58Z",W1="M19,3H14.82C14.4,1.84 13.3,1 12,1C10.7,1 9.6,1.84 9.18,3H5A2,2 0 0,0 3,5V19A2,2 0 0,0 5,21H19A2,2 0 0,0 21,19V5A2,2 0 0,0 19,3M12,3A1,1 0 0,1 13,4A1,1 0 0,1 12,5A1,1 0 0,1 11,4A1,1 0 0,1 12,3M5,15H8.11L9.62,12.15L10.38,17.92L14.07,13.21L15.89,15H19V19H5V15M19,13.46H16.53L13.93,10.86L11.44,14.05L10.5,7.08L7.17,13.46H5V5H7V6H17V5H19V6L19,13.46Z",s2="M6,2A2,2 0 0,0 4,4V20A2,2 0 0,0 6,22H18A2,2 0 0,0 20,20V8L14,2H6M6,4H13V9H18V20H6V4M8,12V14H16V12H8M8,16V18H13V16H8Z",S2="M5,19A1,1 0 0,0 6,20H18A1,1 0 0,0 19,19C19,18.79 18.93,18.59 18.82,18.43L13,8.35V4H11V8.35L5.18,18.43C5.07,18.59 5,18.79 5,19M6,22A3,3 0 0,1 3,19C3,18.4 3.18,17.84 3.5,17.37L9,7.81V6A1,1 0 0,1 8,5V4A2,2 0 0,1 10,2H14A2,2 0 0,1 16,4V5A1,1 0 0,1 15,6V7.81L20.5,17.37C20.82,17.84 21,18.4 21,19A3,3 0 0,1 18,22H6M13,16L14.34,14.66L16.27,18H7.73L10.39,13.39L13,16M12.5,12A0.5,0.5 0 0,1 13,12.5A0.5,0.5 0 0,1 12.5,13A0.5,0.5 0 0,1 12,12.5A0.5,0.5 0 0,1 12.5,12Z",u2="M11,18H13V16H11V18M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2M12,20C7.59,20 4,16.41 4,12C4,7.59 7.59,4 12,4C16.41,4 20,7.59 20,12C20,16.41 16.41,20 12,20M12,6A4,4 0 0,0 8,10H10A2,2 0 0,1 12,8A2,2 0 0,1 14,10C14,12 11,11.75 11,15H13C13,12.75 16,12.5 16,10A4,4 0 0,0 12,6Z",c2="M13.5,8H12V13L16.28,15.54L17,14.33L13.5,12.25V8M13,3A9,9 0 0,0 4,12H1L4.96,16.03L9,12H6A7,7 0 0,1 13,5A7,7 0 0,1 20,12A7,7 0 0,1 13,19C11.07,19 9.32,18.21 8.06,16.94L6.64,18.36C8.27,20 10.5,21 13,21A9,9 0 0,0 22,12A9,9 0 0,0 13,3",h2="M13,9H11V7H13M13,17H11V11H13M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2Z",O2="M4,1C2.89,1 2,1.89 2,3V7C2,8.11 2.89,9 4,9H1V11H13V9H10C11.11,9 12,8.11 12,7V3C12,1.89 11.11,1 10,1H4M4,3H10V7H4V3M14,13C12.89,13 12,13.89 12,15V19C12,20.11 12.89,21 14,21H11V23H23V21H20C21.11,21 22,20.11 22,19V15C22,13.89 21.11,13 20,13H14M3.88,13.46L2.46,14.88L4.59,17L2.46,19.12L3.88,20.54L6,18.41L8.12,20.54L9.54,19.12L7.41,17L9.54,14.88L8.12,13.46L6,15.59L3.88,13.46M14,15H20V19H14V15Z",g2="M3,6H21V8H3V6M3,11H21V13H3V11M3,16H21V18H3V16Z",f2="M14,3V5H17.59L7.76,14.83L9.17,16.24L19,6.41V10H21V3M19,19H5V5H12V3H5C3.89,3 3,3.9 3,5V19A2,2 0 0,0 5,21H19A2,2 0 0,0 21,19V12H19V19Z",k2="M13,2.03V2.05L13,4.05C17.39,4.59 20.5,8.58 19.96,12.97C19.5,16.61 16.64,19.5 13,19.93V21.93C18.5,21.38 22.5,16.5 21.95,11C21.5,6.25 17.73,2.5 13,2.03M11,2.06C9.05,2.25 7.19,3 5.67,4.26L7.1,5.74C8.22,4.84 9.57,4.26 11,4.06V2.06M4.26,5.67C3,7.19 2.25,9.04 2.05,11H4.05C4.24,9.58 4.8,8.23 5.69,7.1L4.26,5.67M2.06,13C2.26,14.96 3.03,16.81 4.27,18.33L5.69,16.9C4.81,15.77 4.24,14.42 4.06,13H2.06M7.1,18.37L5.67,19.74C7.18,21 9.04,21.79 11,22V20C9.58,19.82 8.23,19.25 7.1,18.37M12.5,7V12.25L17,14.92L16.25,16.15L11,13V7H12.5Z",y2="M22.08,11.04H20.08V4H13.05V2H11.04V4H4V11.04H2V13.05H4V20.08H11.04V22.08H13.05V20.08H20.08V13.05H22.08V11.04M18.07,18.07H13.05V16.06H11.04V18.07H6V13.05H8.03V11.04H6V6H11.04V8.03H13.05V6H18.07V11.04H16.06V13.05H18.07V18.07M13.05,12.05A1,1 0 0,1 12.05,13.05C11.5,13.05 11.04,12.6 11.04,12.05C11.04,11.5 11.5,11.04 12.05,11.04C12.6,11.04 13.05,11.5 13.05,12.05Z",b2="M6,2H18V8H18V8L14,12L18,16V16H18V22H6V16H6V16L10,12L6,8V8H6V2M16,16.5L12,12.5L8,16.5V20H16V16.5M12,11.5L16,7.5V4H8V7.5L12,11.5M10,6H14V6.75L12,8.75L10,6.75V6Z",B2="M21 13H3A1 1 0 0 0 2 14V20A1 1 0 0 0 3 21H21A1 1 0 0 0 22 20V14A1 1 0 0 0 21 13M20 19H4V15H20M21 3H3A1 1 0 0 0 2 4V10A1 1 0 0 0 3 11H21A1 1 0 0 0 22 10V4A1 1 0 0 0 21 3M20 9H4V5H20Z",w2="M22.7,19L13.6,9.9C14.5,7.6 14,4.9 12.1,3C10.1,1 7.1,0.6 4.7,1.7L9,6L6,9L1.6,4.7C0.4,7.1 0.9,10.1 2.9,12.1C4.8,14 7.5,14.5 9.8,13.6L18.9,22.7C19.3,23.1 19.9,23.1 20.3,22.7L22.6,20.4C23.1,20 23.1,19.3 22.7,19Z"});var S1,u1,I1,P2,o1,T2,T,F2,U1,G1=m(()=>{S1=globalThis,u1=S1.ShadowRoot&&(S1.ShadyCSS===void 0||S1.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,I1=Symbol(),P2=new WeakMap,o1=class{constructor(C,H,V){if(this._$cssResult$=!0,V!==I1)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=C,this.t=H}get styleSheet(){let C=this.o,H=this.t;if(u1&&C===void 0){let V=H!==void 0&&H.length===1;V&&(C=P2.get(H)),C===void 0&&((this.o=C=new CSSStyleSheet).replaceSync(this.cssText),V&&P2.set(H,C))}return C}toString(){return this.cssText}},T2=r=>new o1(typeof r=="string"?r:r+"",void 0,I1),T=(r,...C)=>{let H=r.length===1?r[0]:C.reduce((V,L,M)=>V+(e=>{if(e._$cssResult$===!0)return e.cssText;if(typeof e=="number")return e;throw Error("Value passed to 'css' function must be a 'css' function result: "+e+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(L)+r[M+1],r[0]);return new o1(H,r,I1)},F2=(r,C)=>{if(u1)r.adoptedStyleSheets=C.map(H=>H instanceof CSSStyleSheet?H:H.styleSheet);else for(let H of C){let V=document.createElement("style"),L=S1.litNonce;L!==void 0&&V.setAttribute("nonce",L),V.textContent=H.cssText,r.appendChild(V)}},U1=u1?r=>r:r=>r instanceof CSSStyleSheet?(C=>{let H="";for(let V of C.cssRules)H+=V.cssText;return T2(H)})(r):r});var r3,e3,t3,i3,o3,A3,c1,R2,a3,d3,A1,a1,h1,D2,E,d1=m(()=>{G1();G1();({is:r3,defineProperty:e3,getOwnPropertyDescriptor:t3,getOwnPropertyNames:i3,getOwnPropertySymbols:o3,getPrototypeOf:A3}=Object),c1=globalThis,R2=c1.trustedTypes,a3=R2?R2.emptyScript:"",d3=c1.reactiveElementPolyfillSupport,A1=(r,C)=>r,a1={toAttribute(r,C){switch(C){case Boolean:r=r?a3:null;break;case Object:case Array:r=r==null?r:JSON.stringify(r)}return r},fromAttribute(r,C){let H=r;switch(C){case Boolean:H=r!==null;break;case Number:H=r===null?null:Number(r);break;case Object:case Array:try{H=JSON.parse(r)}catch{H=null}}return H}},h1=(r,C)=>!r3(r,C),D2={attribute:!0,type:String,converter:a1,reflect:!1,useDefault:!1,hasChanged:h1};Symbol.metadata??=Symbol("metadata"),c1.litPropertyMetadata??=new WeakMap;E=class extends HTMLElement{static addInitializer(C){this._$Ei(),(this.l??=[]).push(C)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(C,H=D2){if(H.state&&(H.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(C)&&((H=Object.create(H)).wrapped=!0),this.elementProperties.set(C,H),!H.noAccessor){let V=Symbol(),L=this.getPropertyDescriptor(C,V,H);L!==void 0&&e3(this.prototype,C,L)}}static getPropertyDescriptor(C,H,V){let{get:L,set:M}=t3(this.prototype,C)??{get(){return this[H]},set(e){this[H]=e}};return{get:L,set(e){let t=L?.call(this);M?.call(this,e),this.requestUpdate(C,t,V)},configurable:!0,enumerable:!0}}static getPropertyOptions(C){return this.elementProperties.get(C)??D2}static _$Ei(){if(this.hasOwnProperty(A1("elementProperties")))return;let C=A3(this);C.finalize(),C.l!==void 0&&(this.l=[...C.l]),this.elementProperties=new Map(C.elementProperties)}static finalize(){if(this.hasOwnProperty(A1("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(A1("properties"))){let H=this.properties,V=[...i3(H),...o3(H)];for(let L of V)this.createProperty(L,H[L])}let C=this[Symbol.metadata];if(C!==null){let H=litPropertyMetadata.get(C);if(H!==void 0)for(let[V,L]of H)this.elementProperties.set(V,L)}this._$Eh=new Map;for(let[H,V]of this.elementProperties){let L=this._$Eu(H,V);L!==void 0&&this._$Eh.set(L,H)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(C){let H=[];if(Array.isArray(C)){let V=new Set(C.flat(1/0).reverse());for(let L of V)H.unshift(U1(L))}else C!==void 0&&H.push(U1(C));return H}static _$Eu(C,H){let V=H.attribute;return V===!1?void 0:typeof V=="string"?V:typeof C=="string"?C.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(C=>this.enableUpdating=C),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(C=>C(this))}addController(C){(this._$EO??=new Set).add(C),this.renderRoot!==void 0&&this.isConnected&&C.hostConnected?.()}removeController(C){this._$EO?.delete(C)}_$E_(){let C=new Map,H=this.constructor.elementProperties;for(let V of H.keys())this.hasOwnProperty(V)&&(C.set(V,this[V]),delete this[V]);C.size>0&&(this._$Ep=C)}createRenderRoot(){let C=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return F2(C,this.constructor.elementStyles),C}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(C=>C.hostConnected?.())}enableUpdating(C){}disconnectedCallback(){this._$EO?.forEach(C=>C.hostDisconnected?.())}attributeChangedCallback(C,H,V){this._$AK(C,V)}_$ET(C,H){let V=this.constructor.elementProperties.get(C),L=this.constructor._$Eu(C,V);if(L!==void 0&&V.reflect===!0){let M=(V.converter?.toAttribute!==void 0?V.converter:a1).toAttribute(H,V.type);this._$Em=C,M==null?this.removeAttribute(L):this.setAttribute(L,M),this._$Em=null}}_$AK(C,H){let V=this.constructor,L=V._$Eh.get(C);if(L!==void 0&&this._$Em!==L){let M=V.getPropertyOptions(L),e=typeof M.converter=="function"?{fromAttribute:M.converter}:M.converter?.fromAttribute!==void 0?M.converter:a1;this._$Em=L;let t=e.fromAttribute(H,M.type);this[L]=t??this._$Ej?.get(L)??t,this._$Em=null}}requestUpdate(C,H,V,L=!1,M){if(C!==void 0){let e=this.constructor;if(L===!1&&(M=this[C]),V??=e.getPropertyOptions(C),!((V.hasChanged??h1)(M,H)||V.useDefault&&V.reflect&&M===this._$Ej?.get(C)&&!this.hasAttribute(e._$Eu(C,V))))return;this.C(C,H,V)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(C,H,{useDefault:V,reflect:L,wrapped:M},e){V&&!(this._$Ej??=new Map).has(C)&&(this._$Ej.set(C,e??H??this[C]),M!==!0||e!==void 0)||(this._$AL.has(C)||(this.hasUpdated||V||(H=void 0),this._$AL.set(C,H)),L===!0&&this._$Em!==C&&(this._$Eq??=new Set).add(C))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(H){Promise.reject(H)}let C=this.scheduleUpdate();return C!=null&&await C,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[L,M]of this._$Ep)this[L]=M;this._$Ep=void 0}let V=this.constructor.elementProperties;if(V.size>0)for(let[L,M]of V){let{wrapped:e}=M,t=this[L];e!==!0||this._$AL.has(L)||t===void 0||this.C(L,void 0,M,t)}}let C=!1,H=this._$AL;try{C=this.shouldUpdate(H),C?(this.willUpdate(H),this._$EO?.forEach(V=>V.hostUpdate?.()),this.update(H)):this._$EM()}catch(V){throw C=!1,this._$EM(),V}C&&this._$AE(H)}willUpdate(C){}_$AE(C){this._$EO?.forEach(H=>H.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(C)),this.updated(C)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(C){return!0}update(C){this._$Eq&&=this._$Eq.forEach(H=>this._$ET(H,this[H])),this._$EM()}updated(C){}firstUpdated(C){}};E.elementStyles=[],E.shadowRootOptions={mode:"open"},E[A1("elementProperties")]=new Map,E[A1("finalized")]=new Map,d3?.({ReactiveElement:E}),(c1.reactiveElementVersions??=[]).push("2.1.2")});function z2(r,C){if(!j1(r)||!r.hasOwnProperty("raw"))throw Error("invalid template strings array");return _2!==void 0?_2.createHTML(C):C}function X(r,C,H=r,V){if(C===g)return C;let L=V!==void 0?H._$Co?.[V]:H._$Cl,M=n1(C)?void 0:C._$litDirective$;return L?.constructor!==M&&(L?._$AO?.(!1),M===void 0?L=void 0:(L=new M(r),L._$AT(r,H,V)),V!==void 0?(H._$Co??=[])[V]=L:H._$Cl=L),L!==void 0&&(C=X(r,L._$AS(r,C.values),L,V)),C}var z1,E2,O1,_2,K1,_,q1,p3,j,m1,n1,j1,G2,Q1,p1,$2,N2,K,W2,I2,Q2,X1,a,O,q3,g,A,U2,q,K2,v1,g1,C1,Y,f1,k1,y1,b1,q2,m3,j2,$=m(()=>{z1=globalThis,E2=r=>r,O1=z1.trustedTypes,_2=O1?O1.createPolicy("lit-html",{createHTML:r=>r}):void 0,K1="$lit$",_=`lit$${Math.random().toFixed(9).slice(2)}$`,q1="?"+_,p3=`<${q1}>`,j=document,m1=()=>j.createComment(""),n1=r=>r===null||typeof r!="object"&&typeof r!="function",j1=Array.isArray,G2=r=>j1(r)||typeof r?.[Symbol.iterator]=="function",Q1=`[ 	
\f\r]`,p1=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,$2=/-->/g,N2=/>/g,K=RegExp(`>|${Q1}(?:([^\\s"'>=/]+)(${Q1}*=${Q1}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),W2=/'/g,I2=/"/g,Q2=/^(?:script|style|textarea|title)$/i,X1=r=>(C,...H)=>({_$litType$:r,strings:C,values:H}),a=X1(1),O=X1(2),q3=X1(3),g=Symbol.for("lit-noChange"),A=Symbol.for("lit-nothing"),U2=new WeakMap,q=j.createTreeWalker(j,129);K2=(r,C)=>{let H=r.length-1,V=[],L,M=C===2?"<svg>":C===3?"<math>":"",e=p1;for(let t=0;t<H;t++){let i=r[t],d,x,p=-1,l=0;for(;l<i.length&&(e.lastIndex=l,x=e.exec(i),x!==null);)l=e.lastIndex,e===p1?x[1]==="!--"?e=$2:x[1]!==void 0?e=N2:x[2]!==void 0?(Q2.test(x[2])&&(L=RegExp("</"+x[2],"g")),e=K):x[3]!==void 0&&(e=K):e===K?x[0]===">"?(e=L??p1,p=-1):x[1]===void 0?p=-2:(p=e.lastIndex-x[2].length,d=x[1],e=x[3]===void 0?K:x[3]==='"'?I2:W2):e===I2||e===W2?e=K:e===$2||e===N2?e=p1:(e=K,L=void 0);let n=e===K&&r[t+1].startsWith("/>")?" ":"";M+=e===p1?i+p3:p>=0?(V.push(d),i.slice(0,p)+K1+i.slice(p)+_+n):i+_+(p===-2?t:n)}return[z2(r,M+(r[H]||"<?>")+(C===2?"</svg>":C===3?"</math>":"")),V]},v1=class r{constructor({strings:C,_$litType$:H},V){let L;this.parts=[];let M=0,e=0,t=C.length-1,i=this.parts,[d,x]=K2(C,H);if(this.el=r.createElement(d,V),q.currentNode=this.el.content,H===2||H===3){let p=this.el.content.firstChild;p.replaceWith(...p.childNodes)}for(;(L=q.nextNode())!==null&&i.length<t;){if(L.nodeType===1){if(L.hasAttributes())for(let p of L.getAttributeNames())if(p.endsWith(K1)){let l=x[e++],n=L.getAttribute(p).split(_),Z=/([.?@])?(.*)/.exec(l);i.push({type:1,index:M,name:Z[2],strings:n,ctor:Z[1]==="."?f1:Z[1]==="?"?k1:Z[1]==="@"?y1:Y}),L.removeAttribute(p)}else p.startsWith(_)&&(i.push({type:6,index:M}),L.removeAttribute(p));if(Q2.test(L.tagName)){let p=L.textContent.split(_),l=p.length-1;if(l>0){L.textContent=O1?O1.emptyScript:"";for(let n=0;n<l;n++)L.append(p[n],m1()),q.nextNode(),i.push({type:2,index:++M});L.append(p[l],m1())}}}else if(L.nodeType===8)if(L.data===q1)i.push({type:2,index:M});else{let p=-1;for(;(p=L.data.indexOf(_,p+1))!==-1;)i.push({type:7,index:M}),p+=_.length-1}M++}}static createElement(C,H){let V=j.createElement("template");return V.innerHTML=C,V}};g1=class{constructor(C,H){this._$AV=[],this._$AN=void 0,this._$AD=C,this._$AM=H}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(C){let{el:{content:H},parts:V}=this._$AD,L=(C?.creationScope??j).importNode(H,!0);q.currentNode=L;let M=q.nextNode(),e=0,t=0,i=V[0];for(;i!==void 0;){if(e===i.index){let d;i.type===2?d=new C1(M,M.nextSibling,this,C):i.type===1?d=new i.ctor(M,i.name,i.strings,this,C):i.type===6&&(d=new b1(M,this,C)),this._$AV.push(d),i=V[++t]}e!==i?.index&&(M=q.nextNode(),e++)}return q.currentNode=j,L}p(C){let H=0;for(let V of this._$AV)V!==void 0&&(V.strings!==void 0?(V._$AI(C,V,H),H+=V.strings.length-2):V._$AI(C[H])),H++}},C1=class r{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(C,H,V,L){this.type=2,this._$AH=A,this._$AN=void 0,this._$AA=C,this._$AB=H,this._$AM=V,this.options=L,this._$Cv=L?.isConnected??!0}get parentNode(){let C=this._$AA.parentNode,H=this._$AM;return H!==void 0&&C?.nodeType===11&&(C=H.parentNode),C}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(C,H=this){C=X(this,C,H),n1(C)?C===A||C==null||C===""?(this._$AH!==A&&this._$AR(),this._$AH=A):C!==this._$AH&&C!==g&&this._(C):C._$litType$!==void 0?this.$(C):C.nodeType!==void 0?this.T(C):G2(C)?this.k(C):this._(C)}O(C){return this._$AA.parentNode.insertBefore(C,this._$AB)}T(C){this._$AH!==C&&(this._$AR(),this._$AH=this.O(C))}_(C){this._$AH!==A&&n1(this._$AH)?this._$AA.nextSibling.data=C:this.T(j.createTextNode(C)),this._$AH=C}$(C){let{values:H,_$litType$:V}=C,L=typeof V=="number"?this._$AC(C):(V.el===void 0&&(V.el=v1.createElement(z2(V.h,V.h[0]),this.options)),V);if(this._$AH?._$AD===L)this._$AH.p(H);else{let M=new g1(L,this),e=M.u(this.options);M.p(H),this.T(e),this._$AH=M}}_$AC(C){let H=U2.get(C.strings);return H===void 0&&U2.set(C.strings,H=new v1(C)),H}k(C){j1(this._$AH)||(this._$AH=[],this._$AR());let H=this._$AH,V,L=0;for(let M of C)L===H.length?H.push(V=new r(this.O(m1()),this.O(m1()),this,this.options)):V=H[L],V._$AI(M),L++;L<H.length&&(this._$AR(V&&V._$AB.nextSibling,L),H.length=L)}_$AR(C=this._$AA.nextSibling,H){for(this._$AP?.(!1,!0,H);C!==this._$AB;){let V=E2(C).nextSibling;E2(C).remove(),C=V}}setConnected(C){this._$AM===void 0&&(this._$Cv=C,this._$AP?.(C))}},Y=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(C,H,V,L,M){this.type=1,this._$AH=A,this._$AN=void 0,this.element=C,this.name=H,this._$AM=L,this.options=M,V.length>2||V[0]!==""||V[1]!==""?(this._$AH=Array(V.length-1).fill(new String),this.strings=V):this._$AH=A}_$AI(C,H=this,V,L){let M=this.strings,e=!1;if(M===void 0)C=X(this,C,H,0),e=!n1(C)||C!==this._$AH&&C!==g,e&&(this._$AH=C);else{let t=C,i,d;for(C=M[0],i=0;i<M.length-1;i++)d=X(this,t[V+i],H,i),d===g&&(d=this._$AH[i]),e||=!n1(d)||d!==this._$AH[i],d===A?C=A:C!==A&&(C+=(d??"")+M[i+1]),this._$AH[i]=d}e&&!L&&this.j(C)}j(C){C===A?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,C??"")}},f1=class extends Y{constructor(){super(...arguments),this.type=3}j(C){this.element[this.name]=C===A?void 0:C}},k1=class extends Y{constructor(){super(...arguments),this.type=4}j(C){this.element.toggleAttribute(this.name,!!C&&C!==A)}},y1=class extends Y{constructor(C,H,V,L,M){super(C,H,V,L,M),this.type=5}_$AI(C,H=this){if((C=X(this,C,H,0)??A)===g)return;let V=this._$AH,L=C===A&&V!==A||C.capture!==V.capture||C.once!==V.once||C.passive!==V.passive,M=C!==A&&(V===A||L);L&&this.element.removeEventListener(this.name,this,V),M&&this.element.addEventListener(this.name,this,C),this._$AH=C}handleEvent(C){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,C):this._$AH.handleEvent(C)}},b1=class{constructor(C,H,V){this.element=C,this.type=6,this._$AN=void 0,this._$AM=H,this.options=V}get _$AU(){return this._$AM._$AU}_$AI(C){X(this,C)}},q2={M:K1,P:_,A:q1,C:1,L:K2,R:g1,D:G2,V:X,I:C1,H:Y,N:k1,U:y1,B:f1,F:b1},m3=z1.litHtmlPolyfillSupport;m3?.(v1,C1),(z1.litHtmlVersions??=[]).push("3.3.3");j2=(r,C,H)=>{let V=H?.renderBefore??C,L=V._$litPart$;if(L===void 0){let M=H?.renderBefore??null;V._$litPart$=L=new C1(C.insertBefore(m1(),M),M,void 0,H??{})}return L._$AI(r),L}});var Y1,f,n3,X2=m(()=>{d1();d1();$();$();Y1=globalThis,f=class extends E{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let C=super.createRenderRoot();return this.renderOptions.renderBefore??=C.firstChild,C}update(C){let H=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(C),this._$Do=j2(H,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return g}};f._$litElement$=!0,f.finalized=!0,Y1.litElementHydrateSupport?.({LitElement:f});n3=Y1.litElementPolyfillSupport;n3?.({LitElement:f});(Y1.litElementVersions??=[]).push("4.2.2")});var Y2=m(()=>{});var k=m(()=>{d1();$();X2();Y2()});var N,J2=m(()=>{N=r=>(C,H)=>{H!==void 0?H.addInitializer(()=>{customElements.define(r,C)}):customElements.define(r,C)}});function c(r){return(C,H)=>typeof H=="object"?l3(r,C,H):((V,L,M)=>{let e=L.hasOwnProperty(M);return L.constructor.createProperty(M,V),e?Object.getOwnPropertyDescriptor(L,M):void 0})(r,C,H)}var v3,l3,J1=m(()=>{d1();v3={attribute:!0,type:String,converter:a1,reflect:!1,hasChanged:h1},l3=(r=v3,C,H)=>{let{kind:V,metadata:L}=H,M=globalThis.litPropertyMetadata.get(L);if(M===void 0&&globalThis.litPropertyMetadata.set(L,M=new Map),V==="setter"&&((r=Object.create(r)).wrapped=!0),M.set(H.name,r),V==="accessor"){let{name:e}=H;return{set(t){let i=C.get.call(this);C.set.call(this,t),this.requestUpdate(e,i,r,!0,t)},init(t){return t!==void 0&&this.C(e,void 0,r,t),t}}}if(V==="setter"){let{name:e}=H;return function(t){let i=this[e];C.call(this,t),this.requestUpdate(e,i,r,!0,t)}}throw Error("Unsupported decorator location: "+V)}});function F(r){return c({...r,state:!0,attribute:!1})}var C5=m(()=>{J1();});var H5=m(()=>{});var H1=m(()=>{});var V5=m(()=>{H1();});var L5=m(()=>{H1();});var M5=m(()=>{H1();});var r5=m(()=>{H1();});var e5=m(()=>{H1();});var l1=m(()=>{J2();J1();C5();H5();V5();L5();M5();r5();e5()});var w1,V1,W,P1=m(()=>{w1={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},V1=r=>(...C)=>({_$litDirective$:r,values:C}),W=class{constructor(C){}get _$AU(){return this._$AM._$AU}_$AT(C,H,V){this._$Ct=C,this._$AM=H,this._$Ci=V}_$AS(C,H){return this.update(C,H)}update(C,H){return this.render(...H)}}});var x3,T1,t5=m(()=>{$();P1();x3={},T1=V1(class extends W{constructor(){super(...arguments),this.ot=x3}render(r,C){return C()}update(r,[C,H]){if(Array.isArray(C)){if(Array.isArray(this.ot)&&this.ot.length===C.length&&C.every((V,L)=>V===this.ot[L]))return g}else if(this.ot===C)return g;return this.ot=Array.isArray(C)?Array.from(C):C,this.render(C,H)}})});var C2=m(()=>{t5()});var Z3,i5,o5,L1,I,s3,A5,a5,F1,d5=m(()=>{$();({I:Z3}=q2),i5=r=>r,o5=()=>document.createComment(""),L1=(r,C,H)=>{let V=r._$AA.parentNode,L=C===void 0?r._$AB:C._$AA;if(H===void 0){let M=V.insertBefore(o5(),L),e=V.insertBefore(o5(),L);H=new Z3(M,e,r,r.options)}else{let M=H._$AB.nextSibling,e=H._$AM,t=e!==r;if(t){let i;H._$AQ?.(r),H._$AM=r,H._$AP!==void 0&&(i=r._$AU)!==e._$AU&&H._$AP(i)}if(M!==L||t){let i=H._$AA;for(;i!==M;){let d=i5(i).nextSibling;i5(V).insertBefore(i,L),i=d}}}return H},I=(r,C,H=r)=>(r._$AI(C,H),r),s3={},A5=(r,C=s3)=>r._$AH=C,a5=r=>r._$AH,F1=r=>{r._$AR(),r._$AA.remove()}});var p5,R1,m5=m(()=>{$();P1();d5();p5=(r,C,H)=>{let V=new Map;for(let L=C;L<=H;L++)V.set(r[L],L);return V},R1=V1(class extends W{constructor(r){if(super(r),r.type!==w1.CHILD)throw Error("repeat() can only be used in text expressions")}dt(r,C,H){let V;H===void 0?H=C:C!==void 0&&(V=C);let L=[],M=[],e=0;for(let t of r)L[e]=V?V(t,e):e,M[e]=H(t,e),e++;return{values:M,keys:L}}render(r,C,H){return this.dt(r,C,H).values}update(r,[C,H,V]){let L=a5(r),{values:M,keys:e}=this.dt(C,H,V);if(!Array.isArray(L))return this.ut=e,M;let t=this.ut??=[],i=[],d,x,p=0,l=L.length-1,n=0,Z=M.length-1;for(;p<=l&&n<=Z;)if(L[p]===null)p++;else if(L[l]===null)l--;else if(t[p]===e[n])i[n]=I(L[p],M[n]),p++,n++;else if(t[l]===e[Z])i[Z]=I(L[l],M[Z]),l--,Z--;else if(t[p]===e[Z])i[Z]=I(L[p],M[Z]),L1(r,i[Z+1],L[p]),p++,Z--;else if(t[l]===e[n])i[n]=I(L[l],M[n]),L1(r,L[p],L[l]),l--,n++;else if(d===void 0&&(d=p5(e,n,Z),x=p5(t,p,l)),d.has(t[p]))if(d.has(t[l])){let w=x.get(e[n]),t1=w!==void 0?L[w]:null;if(t1===null){let d2=L1(r,L[p]);I(d2,M[n]),i[n]=d2}else i[n]=I(t1,M[n]),L1(r,L[p],t1),L[w]=null;n++}else F1(L[l]),l--;else F1(L[p]),p++;for(;n<=Z;){let w=L1(r,i[Z+1]);I(w,M[n]),i[n++]=w}for(;p<=l;){let w=L[p++];w!==null&&F1(w)}return this.ut=e,A5(r,i),g}})});var H2=m(()=>{m5()});var n5,v5=m(()=>{"use strict";k();n5=T`
  .glance,
  .folded {
    display: flex;
    flex-direction: column;
    gap: var(--ha-space-3);
  }
  .glance {
    padding: 0 var(--ha-space-4) var(--ha-space-4);
  }
  .headline {
    display: flex;
    align-items: center;
    gap: var(--ha-space-4);
  }
  .figure {
    font-size: var(--ha-font-size-5xl);
    line-height: 1;
    white-space: nowrap;
  }
  .facts {
    display: flex;
    flex-wrap: wrap;
    gap: var(--ha-space-2);
  }
  .ask {
    display: grid;
    margin: calc(-1 * var(--ha-space-3));
    padding: var(--ha-space-3);
    color: var(--secondary-text-color);
  }
  .term {
    text-decoration: underline dotted;
    text-underline-offset: 3px;
  }
  .facts > [aria-expanded="true"] {
    box-shadow: inset 0 0 0 1px var(--secondary-text-color);
  }
  .facts > button {
    /* A tile is as wide as its longest word, and moves to a new row if it must. */
    display: grid;
    flex: 1 1 0;
    align-content: start;
    padding: var(--ha-space-2);
    border-radius: var(--ha-border-radius-md);
    background: rgba(var(--rgb-primary-text-color), 0.04);
  }
  .value {
    font-size: var(--ha-font-size-l);
    font-weight: var(--ha-font-weight-medium);
  }
  .notice {
    display: flex;
    gap: var(--ha-space-2);
    padding: var(--ha-space-3);
    border-radius: var(--ha-border-radius-md);
  }
  .notice > div {
    display: grid;
    flex: 1;
    gap: var(--ha-space-1);
    grid-template-columns: minmax(0, 1fr);
    min-width: 0;
    overflow-wrap: break-word;
  }
  .notice summary {
    display: flex;
    margin: calc(-1 * var(--ha-space-3));
    padding: var(--ha-space-3);
  }
  .notice details p {
    margin-top: var(--ha-space-1);
  }
  .folds {
    border-top: 1px solid var(--divider-color);
    padding: var(--ha-space-1) 0;
  }
  .answer {
    display: grid;
    gap: var(--ha-space-3);
    outline: none;
  }
  summary::-webkit-details-marker {
    display: none;
  }
  .folded {
    padding-block: var(--ha-space-1) var(--ha-space-3);
    padding-inline: 48px var(--ha-space-4);
  }
  [aria-live]:not(:has(*)) {
    margin-top: calc(-1 * var(--ha-space-3));
  }
  .pair,
  .offer {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--ha-space-3);
  }
  .pair {
    padding: 2px 0;
  }
  .offer {
    flex-wrap: wrap;
  }
  .offer > .grow {
    min-width: min-content;
  }
  .aside,
  .outlook {
    padding-inline-start: var(--ha-space-2);
    border-inline-start: 2px solid var(--divider-color);
  }
  .outlook {
    border-color: var(--warning-color);
  }
  .amount {
    text-align: end;
  }
  .shares .amount {
    display: grid;
    flex: 0 1 50%;
    grid-template-columns: 1fr 3em;
    align-items: center;
  }
  .split {
    display: flex;
    height: 10px;
    margin-bottom: var(--ha-space-1);
    overflow: hidden;
    border-radius: var(--ha-border-radius-pill);
  }
  .legend {
    justify-content: flex-start;
  }
  .legend i {
    width: 10px;
    height: 10px;
    border-radius: 2px;
  }
  .holds,
  .latest {
    background: var(--primary-color);
  }
  .imbalance {
    background: var(--warning-color);
  }
  .wear,
  .first {
    background: var(--disabled-text-color);
  }
  .soh.first {
    stroke: var(--disabled-text-color);
  }
  figure {
    margin: 12px 14px 24px 36px;
    direction: ltr;
  }
  figure > svg {
    display: block;
    width: 100%;
    height: 130px;
    overflow: visible;
  }
  .units {
    display: flex;
    flex-wrap: wrap;
    gap: var(--ha-space-1);
  }
  .units li {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: var(--ha-space-1);
    min-width: 56px;
    padding: var(--ha-space-1) var(--ha-space-2);
    border: 1px solid var(--tone, var(--divider-color));
    border-radius: var(--ha-border-radius-md);
    overflow-wrap: anywhere;
  }
  .units .icon {
    display: block;
    width: 16px;
    height: 16px;
    color: var(--tone);
  }
  .row > .chip {
    flex: 0 1 auto;
    max-width: 50%;
  }
  .action {
    --tone: var(--primary-color);
    flex: none;
    min-height: 36px;
    padding: 0 var(--ha-space-4);
    border-radius: var(--ha-border-radius-pill);
    color: var(--ha-color-on-primary-normal, var(--primary-color));
    font-weight: var(--ha-font-weight-medium);
  }
  .action:disabled {
    --tone: var(--disabled-text-color);
    color: var(--tone);
    cursor: default;
  }
  .action.confirm {
    --tone: var(--error-color);
    color: var(--ha-color-on-danger-normal, var(--error-color));
  }
  dialog {
    box-sizing: border-box;
    width: 400px;
    padding: var(--ha-space-6);
    border: none;
    border-radius: var(--ha-border-radius-3xl);
    background: var(--card-background-color);
    color: inherit;
  }
  dialog::backdrop {
    background: rgb(0 0 0 / 50%);
  }
  dialog p {
    margin-block: var(--ha-space-3) var(--ha-space-5);
  }
  dialog form {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: var(--ha-space-2);
  }
`});var l5,S3,D1,x5=m(()=>{$();P1();l5="important",S3=" !"+l5,D1=V1(class extends W{constructor(r){if(super(r),r.type!==w1.ATTRIBUTE||r.name!=="style"||r.strings?.length>2)throw Error("The `styleMap` directive must be used in the `style` attribute and must be the only part in the attribute.")}render(r){return Object.keys(r).reduce((C,H)=>{let V=r[H];return V==null?C:C+`${H=H.includes("-")?H:H.replace(/(?:^(webkit|moz|ms|o)|)(?=[A-Z])/g,"-$&").toLowerCase()}:${V};`},"")}update(r,[C]){let{style:H}=r.element;if(this.ft===void 0)return this.ft=new Set(Object.keys(C)),this.render(C);for(let V of this.ft)C[V]==null&&(this.ft.delete(V),V.includes("-")?H.removeProperty(V):H[V]=null);for(let V in C){let L=C[V];if(L!=null){this.ft.add(V);let M=typeof L=="string"&&L.endsWith(S3);V.includes("-")||M?H.setProperty(V,M?L.slice(0,-11):L,M?l5:""):H[V]=L}}return g}})});var V2=m(()=>{x5()});var s5,Z5=m(()=>{s5={common:{card_ageing:"What is ageing it",card_ageing_help:"Shares of its recent wear, from a model of this kind of battery.",card_ask_admin:"An administrator can fix this under Repairs.",card_backfill:"Reading past data: {done}",card_basis_entered:"Typed in by the owner",card_basis_measured:"Measured",card_basis_modelled:"Estimated from age and use",card_basis_soc:"From the battery's charge gauge",card_battery:"Battery",card_battery_help:"Leave empty to compare all batteries.",card_below:"below {soh}",card_calibration:"A calibration is due",card_calibration_deep_discharge:`Set the inverter's reserve to {soc} % for a day, and put it back when this notice changes. There is little backup meanwhile. The blueprint "calibrate when it is due" can do it for you.`,card_calibration_full_charge:'Raise the charge limit to 100 %, or charge from the grid once. The blueprint "calibrate when it is due" can raise the limit for you, and put it back.',card_cancel:"Cancel",card_cancel_check_consequence:"The test cannot be resumed. If it has emptied the battery, there will be no backup in a power cut until it has been charged again.",card_cancel_check_no:"Keep testing",card_cancel_check_question:"Cancel the capacity test?",card_cancel_check_yes:"Cancel the test",card_capacity:"Capacity",card_capacity_help:"The energy that the battery holds from full to empty, beside its rating. The inverter may keep some of it in reserve.",card_cells:"Cells",card_chart:"State of health over time. Use the arrow keys to read the values.",card_check:"Check the battery",card_check_capacity_help:"From full to empty, in about 10 hours, or a day and a half for lead-acid. The best measurement there is.",card_check_note:"You will be told each step. Battery Health never controls the inverter itself.",card_check_quick_help:"About half an hour. Looks for early signs of wear, and does not measure capacity.",card_claims:"The battery itself claims {soh}",card_compact:"Compact layout",card_curve:"Voltage of a cell from full to empty",card_curve_first:"First, {date}",card_curve_help:"The voltage of one cell at rest, from full (0 % of the rated capacity taken out) to empty. The sooner a curve falls, the less the battery holds. A solid line was counted, and a dashed line is inferred.",card_curve_latest:"Latest, {date}",card_cycles:"Full cycles",card_cycles_help:"All discharges added up: two half discharges make one full cycle. Cycles from before the first reading count only if you enter them in the battery's settings.",card_cycles_since:"since {date}",card_description:"How healthy your home battery is, and how long it should last.",card_end_of_life:"End of life",card_end_of_life_help:"When the state of health should fall below {limit} at the present pace, with the likely range. The battery still works after that, but holds less.",card_estimate:"Estimate",card_evidence:"The evidence",card_explain:"What does this mean?",card_fade:"It loses about {points} points of health a year.",card_forecast:"Forecast",card_hints:"For a surer figure",card_in_all:"in all",card_likely:"Likely {range}",card_likely_reached:"Likely past",card_loading:"Loading\u2026",card_loss_above_rating:"Together that is more than the rating, which sound cells often exceed.",card_loss_holds:"Still there",card_loss_imbalance:"Out of balance (can come back)",card_loss_wear:"Wear (lasting)",card_measured:"The latest measurement gave {soh} on {date}.",card_method:"Method: {method}",card_methods:"Results by method",card_mode_charging:"Charging",card_mode_discharging:"Discharging",card_mode_holding:"Holding",card_name:"Name",card_no_connection:"There is no connection to Home Assistant.",card_no_odd_units:"None is known to stand out.",card_none:"No battery has been set up yet.",card_not_in_sight:"Not in sight",card_odd:"stands out",card_odd_units:"Stands out: {names}",card_of_rated:"of {rated}",card_offline:"Offline",card_offline_help:"The battery is not answering. These are the last known figures.",card_or_later:"{date} or later",card_order:"In the order in which to use them",card_packs:"Modules",card_reached:"Reached",card_reached_by:"by {date}",card_refused:"The batteries could not be loaded. Trying again shortly.",card_removed:"This battery has been removed. Edit the card to choose another.",card_repairs:"Open Repairs",card_report:"Open the report",card_settings:"Open the integration",card_since:"Since {date}",card_soh:"State of health",card_soh_help:"State of health is how much the battery holds now, as a share of its rated capacity. The true figure lies in the likely range nine times out of ten. A battery's own claim is often too high, so we do not go by it.",card_soh_on:"State of health on {date}",card_start:"Start",card_start_check_consequence:"The test runs the battery empty. There will be no backup in a power cut until it has been charged again.",card_start_check_no:"Not now",card_start_check_question:"Start the capacity test?",card_start_check_yes:"Start the test",card_status_good:"Good",card_status_learning:"Learning",card_status_replace:"Replace",card_status_setup:"Check set-up",card_status_silent:"No news",card_status_watch:"Watch",card_step_waits:"The step goes on until the readings show that it is met.",card_stopped_disabled:"This battery is disabled.",card_stopped_failed:"This battery could not be started.",card_stopped_starting:"Starting\u2026",card_title:"Battery health",card_until:"Until {time}",card_usual:"Usual",card_warning:"Warning",card_warranty:"Warranty"}}});var h,x1=m(()=>{"use strict";h="battery_health"});function o(r,C={}){return(S5[`component.${h}.common.card_${r}`]??s5.common[`card_${r}`]).replace(/\{(\w+)\}/g,(V,L)=>C[L]??"")}async function u5(r,C){let{message:H,translation_key:V,translation_placeholders:L}=C,M=V&&await r.loadBackendTranslation("exceptions",h);return M&&M(`component.${h}.exceptions.${V}.message`,L)||(H??o("no_connection"))}async function c5(r){let{resources:C}=await r.callWS({type:"frontend/get_translations",language:r.locale.language,category:"common",integration:[h]});S5=C}var S5,y=m(()=>{"use strict";Z5();x1();S5={}});function S(r){return a`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${r} /></svg>`}function E1(r){return a`<span class="chip ${r}"> ${S(h5[r])}${o(`status_${r}`)} </span>`}function B(r,C,H=h5[r]){return a`<div class="notice ${r}">
    ${S(H)}
    <div>${C}</div>
  </div>`}function U(r,C,H,V=A){return a`<details>
    <summary class="row">
      ${S(r)}<span class="grow">${C}</span>${V}${S(J)}
    </summary>
    <div class="folded">${H}</div>
  </details>`}function M1(r){let C=`${Math.min(100,Math.max(0,r))}%`;return a`<span class="bar" aria-hidden="true"
    ><span style=${D1({width:C})}></span
  ></span>`}function v(r,C=""){return r?a`<p class=${C}>${r.replace(/(\d) (?=[%°]|m?[AVW]\b|mΩ)/g,"$1\xA0")}</p>`:A}var h5,R=m(()=>{"use strict";P();k();V2();y();h5={info:h2,learning:k2,good:Z2,watch:i1,replace:m2,setup:w2}});function O5(r){let{calibration:C,calibrated:H,reserve:V,summary:L}=r,M=C?a`<h3>${o("calibration")}</h3>
        ${v(!L.includes(C.message)&&C.message)}
        ${v(o(`calibration_${C.kind}`,{soc:String(C.soc_percent)}))}`:v(H?.message);return a`${C||H?B("info",M,y2):A}
  ${V?B("info",v(V.message),n2):A}`}var g5=m(()=>{"use strict";P();k();R();y()});var _1,L2=m(()=>{"use strict";k();_1=T`
  :host([hidden]) {
    display: none;
  }
  .plot {
    position: relative;
    direction: ltr;
    touch-action: pan-y;
    user-select: none;
  }
  .plot > svg {
    display: block;
    width: 100%;
  }
  text {
    fill: var(--secondary-text-color);
    font-size: 11px;
    paint-order: stroke;
    stroke: var(--card-background-color);
    stroke-width: 2px;
  }
  .grid {
    stroke: var(--divider-color);
  }
  .limit,
  .cursor {
    stroke: var(--secondary-text-color);
  }
  .limit {
    stroke-dasharray: 2 3;
  }
  .usual {
    fill: var(--secondary-text-color);
    opacity: 0.15;
  }
  .band {
    fill: var(--primary-color);
    opacity: 0.2;
  }
  .band.ahead {
    opacity: 0.09;
  }
  .soh {
    fill: none;
    stroke: var(--primary-color);
    stroke-width: 2;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .soh.ahead {
    stroke-dasharray: 5 4;
  }
  .measurement {
    fill: var(--primary-text-color);
    opacity: 0.5;
  }
  .warning {
    fill: var(--warning-color);
    stroke: var(--card-background-color);
  }
  .spot {
    fill: var(--primary-color);
    stroke: var(--card-background-color);
    stroke-width: 2;
  }
  .tip {
    position: absolute;
    top: 0;
    max-width: 48%;
    padding: var(--ha-space-1) var(--ha-space-2);
    border: 1px solid var(--divider-color);
    border-radius: var(--ha-border-radius-md);
    background: var(--card-background-color);
    font-size: var(--ha-font-size-s);
    pointer-events: none;
  }
  .tip.left {
    left: 0;
  }
  .tip.right {
    right: 0;
  }
  .tip > :first-child {
    font-weight: var(--ha-font-weight-medium);
  }
  .legend {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 var(--ha-space-3);
  }
  .legend > span {
    display: flex;
    align-items: center;
    gap: var(--ha-space-1);
  }
`});var u,$1,f5=m(()=>{"use strict";u={top:10,right:6,bottom:22,left:38},$1=class{constructor(C,H,V){this.width=V;this.past=H.points,this.start=this.past[0]?.time??0,this.future=H.forecast.map(M=>({...M,basis:"forecast"})),this.end=(this.future.at(-1)??this.past.at(-1))?.time??0;let L=[...this.past.flatMap(({low:M,high:e})=>[M,e]),...H.usual.map(({soh:M})=>M),(C.forecast?.limit??100)-4,(C.warranty?.soh??100)-4];this.bottom=Math.max(0,5*Math.floor(Math.min(...L)/5)),this.top=Math.max(102,...L)}x(C){let H=(C-this.start)/(this.end-this.start);return u.left+H*(this.width-u.left-u.right)}y(C){let H=(this.top-C)/(this.top-this.bottom);return u.top+H*(168-u.top-u.bottom)}line(C,H="soh"){return C.map(V=>`${this.x(V.time).toFixed(1)},${this.y(V[H]).toFixed(1)}`).join(" ")}dots(C){let H=new Map;for(let V of C){let L=Math.floor(this.x(V.time)/4);H.set(L,[...H.get(L)??[],V])}return[...H.values()].flatMap(V=>V.sort((L,M)=>L.soh-M.soh)[V.length>>1]??[])}band(C){return`${this.line(C,"high")} ${this.line([...C].reverse(),"low")}`}sohTicks(C){let H=this.top-this.bottom>60?20:10,V=[];for(let L=H*Math.floor(this.top/H);L>=this.bottom;L-=H)V.push({at:this.y(L),label:C.percent(L)});return V}timeTicks(C){let H=(this.end-this.start)*72/this.width,V=[],L;if(H<20*86400){let M=86400*Math.ceil(H/86400),e=this.start-this.start%86400+1.5*86400;for(let t=e;t<this.end;t+=M)V.push(t);L=t=>C.dayOfMonth(t)}else{let M=[1,2,3,6,12,24,36,60].find(t=>t*31557600/12>=H)??120,e=M*Math.floor(12*this.start/31557600/M);for(let t=e;Date.UTC(1970,t)<this.end*1e3;t+=M)V.push(Date.UTC(1970,t)/1e3);L=t=>M<12?C.month(t):C.year(t)}return V.map(M=>({at:this.x(M),label:L(M)})).filter(({at:M})=>M>=u.left&&M<this.width-72/3)}}});var G,k5,Z1=m(()=>{"use strict";k();G=T`
  :host {
    display: block;
    color: var(--primary-text-color);
    line-height: 1.4;
  }
  * {
    box-sizing: border-box;
  }
  h2,
  h3,
  p,
  ul,
  ol {
    margin: 0;
    padding: 0;
  }
  h3,
  b {
    font-size: inherit;
    font-weight: var(--ha-font-weight-medium);
  }
  a {
    color: var(--primary-color);
  }
  button {
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
  }
  button,
  summary {
    cursor: pointer;
  }
  :focus-visible {
    outline: 2px solid var(--primary-color);
    outline-offset: -2px;
  }
  .info,
  .learning {
    --tone: var(--info-color);
  }
  .good {
    --tone: var(--success-color);
  }
  .watch,
  .setup {
    --tone: var(--warning-color);
  }
  .replace {
    --tone: var(--error-color);
  }
  .grow {
    flex: 1;
    min-width: 0;
    overflow-wrap: break-word;
  }

  .quiet,
  .minor {
    color: var(--secondary-text-color);
  }
  .minor {
    font-size: var(--ha-font-size-s);
  }
  .icon {
    flex: none;
    width: 20px;
    height: 20px;
    fill: currentColor;
  }
  .row {
    display: flex;
    align-items: center;
    gap: var(--ha-space-3);
    width: 100%;
    min-height: 44px;
    padding: var(--ha-space-2) var(--ha-space-4);
  }
  .row > .icon {
    color: var(--secondary-text-color);
  }
  [open] > summary > .icon:last-child,
  .row[aria-expanded="true"] > .icon:last-child {
    rotate: 180deg;
  }
  @media (hover: hover) {
    :is(button, summary).row:hover {
      background: rgba(var(--rgb-primary-text-color), 0.04);
    }
  }
  .bar {
    display: block;
    height: 6px;
    margin: var(--ha-space-1) 0;
    overflow: hidden;
    border-radius: var(--ha-border-radius-pill);
    background: var(--divider-color);
  }
  .bar > span {
    display: block;
    height: 100%;
    background: var(--tone, var(--primary-color));
  }
  .chip {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: var(--ha-space-1);
    padding-block: var(--ha-space-1);
    padding-inline: var(--ha-space-2) var(--ha-space-3);
    border-radius: var(--ha-border-radius-pill);
    font-size: var(--ha-font-size-s);
    font-weight: var(--ha-font-weight-medium);
  }
  .chip > .icon {
    width: 16px;
    height: 16px;
  }
  .badge,
  .chip,
  .notice,
  .action {
    background: color-mix(in srgb, var(--tone) 14%, transparent);
  }
  :is(.badge, .chip, .notice) > .icon {
    color: var(--tone);
  }
`,k5=T`
  :host,
  ha-card {
    height: 100%;
  }
  ha-card {
    overflow: hidden;
  }
  /* On the integration's own page, Home Assistant may not have loaded its card. */
  ha-card:not(:defined) {
    display: block;
    border: 1px solid var(--divider-color);
    border-radius: var(--ha-card-border-radius, var(--ha-border-radius-lg));
    background: var(--card-background-color);
  }
  header > .grow {
    /* The status moves below a name or an activity that would break beside it. */
    flex-basis: min-content;
    max-width: calc(100% - 40px - var(--ha-space-3));
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--ha-space-3);
    padding: var(--ha-space-4);
  }
  h2 {
    font-size: var(--ha-font-size-l);
    font-weight: var(--ha-font-weight-medium);
  }
  .absent {
    --tone: var(--secondary-text-color);
  }
  .badge {
    display: grid;
    flex: none;
    place-items: center;
    width: 40px;
    height: 40px;
    border-radius: var(--ha-border-radius-circle);
  }
  .badge > .icon {
    width: 24px;
    height: 24px;
  }
  li {
    display: block;
    border-top: 1px solid var(--divider-color);
  }
  li > .row {
    padding-block: var(--ha-space-3);
  }
  li .minor {
    display: block;
  }
  .line {
    display: flex;
    align-items: center;
    gap: var(--ha-space-2);
    margin-bottom: 6px;
  }
  .place {
    flex: none;
    min-width: 12px;
    color: var(--secondary-text-color);
  }
`});function B5(r,C){return O`<path class="warning" d="M${r} ${C-9}l5 9h-10z" />`}var c3,y5,h3,b5,s1,D,w5=m(()=>{"use strict";k();l1();C2();L2();R();f5();Z1();y();c3=3,y5=4,h3={ArrowLeft:-1,ArrowDown:-1,ArrowRight:1,ArrowUp:1,PageDown:-10,PageUp:10,Home:-1e3,End:1e3},b5=16,s1=168-u.bottom,D=class extends f{constructor(){super(...arguments);this.width=0;this.observer=new ResizeObserver(([H])=>{requestAnimationFrame(()=>this.width=Math.floor(H?.contentRect.width??0))})}connectedCallback(){super.connectedCallback(),this.observer.observe(this)}disconnectedCallback(){super.disconnectedCallback(),this.observer.disconnect()}willUpdate(H){this.hidden=this.history.points.length<c3,(H.size>1||!H.has("cursor"))&&(this.plot=new $1(this.battery,this.history,this.width))}render(){let{cursor:H,plot:V,width:L}=this,M=H??V.past.at(-1);if(this.hidden||!M)return A;let e=this.describe(M),t=V.x(M.time)>L/2;return a`<div
        class="plot"
        role="slider"
        tabindex="0"
        aria-label=${o("chart")}
        aria-valuenow=${Math.round(100*(M.time-V.start)/(V.end-V.start))}
        aria-valuetext=${e.join(". ")}
        @pointerdown=${this.point}
        @pointermove=${this.point}
        @pointerleave=${this.leave}
        @blur=${this.leave}
        @keydown=${this.press}
      >
        <svg height=${168} aria-hidden="true">
          ${L?T1([V],()=>this.draw()):A}
          ${H?this.drawCursor(H):A}
        </svg>
        ${H?a`<div class="tip ${t?"left":"right"}">
                ${e.map(i=>v(i))}
              </div>`:A}
      </div>
      ${this.renderLegend()}`}renderLegend(){let{measurements:H,usual:V,warnings:L}=this.history,M=[["estimate",!0,O`<rect class="band" width="16" height="10" /><path class="soh" d="M0 5h16" />`],["basis_measured",H.length,O`<circle class="measurement" cx="8" cy="5" r="2.5" />`],["usual",V.length,O`<rect class="usual" width="16" height="10" />`],["forecast",this.plot.future.length,O`<path class="soh ahead" d="M0 5h16" />`],["warning",L.length,B5(8,10)]];return a`<div class="legend minor" aria-hidden="true">
      ${M.map(([e,t,i])=>t?a`<span><svg width="16" height="10">${i}</svg>${o(e)}</span>`:A)}
    </div>`}draw(){let{battery:H,format:V,history:L,plot:M,width:e}=this,t=e-u.right,{forecast:i,warranty:d}=H,x=(n,Z,w,t1)=>O`
      <path class="limit" d="M${u.left} ${M.y(Z)}H${w}" />
      <text x=${u.left+4} y=${M.y(Z)+(t1?-4:12)}>${n} ${V.percent(Z)}</text>`,p=d?Math.min(t,M.x(d.ends)):0,l=d&&i?M.y(d.soh)-M.y(i.limit):1/0;return O`
      ${M.sohTicks(V).map(({at:n,label:Z})=>O`
        <path class="grid" d="M${u.left} ${n}H${t}" />
        <text x=${u.left-6} y=${n+4} text-anchor="end">${Z}</text>`)}
      ${M.timeTicks(V).map(({at:n,label:Z})=>O`
        <path class="grid" d="M${n} ${s1}v4" />
        <text x=${n} y=${163} text-anchor="middle">${Z}</text>`)}
      <path class="grid" d="M${u.left} ${s1}H${t}" />
      <svg width=${e} height=${s1}>
        <polygon class="usual" points=${M.band(L.usual)} />
        <polygon class="band" points=${M.band(M.past)} />
        <polygon class="band ahead" points=${M.band(M.future)} />
        ${M.dots(L.measurements).map(({time:n,soh:Z})=>O`<circle class="measurement" cx=${M.x(n)} cy=${M.y(Z)} r="1.5" />`)}
        <polyline class="soh" points=${M.line(M.past)} />
        <polyline class="soh ahead" points=${M.line(M.future)} />
      </svg>
      ${i?x(o("end_of_life"),i.limit,t,l>=0||l<-b5):A}
      ${d&&p>u.left?x(o("warranty"),d.soh,p,l<0||l>b5):A}
      ${L.warnings.map(({time:n})=>B5(Math.max(u.left,M.x(n)),s1))}`}drawCursor({time:H,soh:V}){let L=this.plot.x(H);return O`<path class="cursor" d="M${L} ${u.top}V${s1}" />
      <circle class="spot" cx=${L} cy=${this.plot.y(V)} r="4" />`}describe({time:H,soh:V,low:L,high:M,basis:e}){let{format:t,history:i,plot:d}=this,x=l=>Math.abs(d.x(l.time)-d.x(H))<=y5,p=e==="forecast";return[`${p?t.month(H):t.day(H)}: ${t.percent(V,p?0:1)}`,o("likely",{range:t.percentRange(L,M)}),p?o("forecast"):o(`basis_${e}`),...i.warnings.filter(x).map(({title:l})=>`${o("warning")}: ${l}`)]}moveTo(H,V=()=>!0){let{plot:L}=this,M=t=>Math.abs(L.x(t.time)-H),e=[...L.past,...L.future.slice(1)].filter(V);e.length&&(this.cursor=e.reduce((t,i)=>M(i)<M(t)?i:t))}point(H){this.moveTo(H.clientX-this.getBoundingClientRect().left)}leave(H){H instanceof PointerEvent&&H.pointerType==="touch"||(this.cursor=void 0)}press(H){H.key==="Escape"&&(this.cursor=void 0);let V=h3[H.key],L=this.cursor??this.plot.past.at(-1);!V||!L||(H.preventDefault(),this.cursor=L,this.moveTo(this.plot.x(L.time)+V*y5,({time:M})=>(M-L.time)*V>0))}};D.styles=[G,_1],s([c({attribute:!1})],D.prototype,"battery",2),s([c({attribute:!1})],D.prototype,"history",2),s([c({attribute:!1})],D.prototype,"format",2),s([F()],D.prototype,"width",2),s([F()],D.prototype,"cursor",2),D=s([N("battery-health-chart")],D)});function P5(r,C){return a`<dialog
    role="alertdialog"
    aria-labelledby="question"
    aria-describedby="consequence"
    @close=${V=>{C(V.target.returnValue==="yes")}}
  >
    <h3 id="question">${o(`${r}_question`)}</h3>
    <p id="consequence">${o(`${r}_consequence`)}</p>
    <form method="dialog">
      <button class="action">${o(`${r}_no`)}</button>
      <button class="action confirm" value="yes">${o(`${r}_yes`)}</button>
    </form>
  </dialog>`}function T5({check:r,may_control:C},H,V){if(!r?.latest)return A;let{heading:L,kind:M,message:e,next:t,running:i,until:d}=r.latest,x=d?o("until",{time:H.clock(Date.parse(d)/1e3)}):o("step_waits"),p=a`<button
    class="action"
    @click=${()=>{V("cancel_check",M)}}
  >
    ${o("cancel")}
  </button>`,l=a`<div class="offer">
      <h3 class="grow">${L}</h3>
      ${i&&C?p:A}
    </div>
    ${v(e)} ${v(i&&x,"minor")} ${v(t,"minor")}`;return B(i?"info":"watch",l,W1)}function F5({check:r,may_control:C,online:H},V){if(!r||!C||r.latest?.running)return A;let L=M=>a`<div class="offer">
      <div class="grow">
        <h3>${r.names[M]}</h3>
        ${v(o(`check_${M}_help`),"minor")}
      </div>
      <button
        class="action"
        aria-label="${o("start")}: ${r.names[M]}"
        ?disabled=${!H}
        @click=${()=>{V("start_check",M)}}
      >
        ${o("start")}
      </button>
    </div>`;return U(W1,o("check"),a`${L("quick")} ${v(r.outlook,"outlook")} ${L("capacity")}
    ${v(o("check_note"),"minor")}`)}var R5=m(()=>{"use strict";P();k();R();y()});var N1,D5=m(()=>{"use strict";N1=class{constructor({first:C,latest:H}){let V=[C,H].flatMap(M=>M?[...M.counted,...M.inferred]:[]),L=V.map(([,M])=>M/.2);this.right=Math.max(100,...V.map(([M])=>M)),this.bottom=Math.floor(Math.min(...L)),this.top=Math.floor(Math.max(...L))+1}x(C){return 100*C/this.right}y(C){return 100*(this.top-C/.2)/(this.top-this.bottom)}line(C){return C.map(([H,V])=>`${this.x(H).toFixed(1)},${this.y(V).toFixed(1)}`).join(" ")}voltTicks(C){return Array.from({length:this.top-this.bottom+1},(H,V)=>{let L=(this.bottom+V)*.2;return{at:this.y(L),label:C.quantity(L,"V",1)}})}chargeTicks(C){return[0,25,50,75,100].map(H=>({at:this.x(H),label:C.percent(H)}))}}});function E5(r,C,H){let{hints:V,loss:L,measurement:M}=r;if(!C&&!M&&!V.length)return A;let e=M?a`<section>
        ${v(o("measured",{soh:H.percent(M.soh),date:H.day(M.time)}))}
        ${v(o("method",{method:M.method}),"minor")}
      </section>`:A,t=a`<section>
    <h3>${o("hints")}</h3>
    ${V.map(i=>v(i,"quiet"))}
  </section>`;return U(x2,o("evidence"),a`${e} ${C?O3(C,H):A}
    ${L?.imbalance?A:r2(r,H)} ${V.length?t:A}`)}function r2({health:r,loss:C},H){if(!r||!C)return A;let L=[["holds",r.soh],["imbalance",C.imbalance],["wear",C.wear]].filter(([,M])=>M);return a`<div>
    <div class="split" aria-hidden="true">
      ${L.map(([M,e])=>a`<span class=${M} style=${D1({flex:e})}></span>`)}
    </div>
    <div class="legend minor">
      ${L.map(([M,e])=>a`<span><i class=${M}></i>${o(`loss_${M}`)} ${H.percent(e)}</span>`)}
    </div>
    ${v(Math.round(r.soh)+C.imbalance>100&&o("loss_above_rating"),"minor")}
  </div>`}function O3(r,C){let H=new N1(r),V=["first","latest"].flatMap(M=>{let e=r[M];return e?[{kind:M,curve:e}]:[]}),L=(M,{counted:e,inferred:t})=>O`
    <polyline class="soh ${M}" points=${H.line(e)} />
    <polyline class="soh ahead ${M}" points=${H.line([...e.slice(-1),...t])} />`;return a`<section>
    <h3>${o("curve")}</h3>
    <figure>
      <svg role="img" aria-label=${o("curve")}>
        ${H.voltTicks(C).map(({at:M,label:e})=>O`
          <line class="grid" x2="100%" y1="${M}%" y2="${M}%" />
          <text x="-6" y="${M}%" dy="4" text-anchor="end">${e}</text>`)}
        ${H.chargeTicks(C).map(({at:M,label:e})=>O`<text x="${M}%" y="100%" dy="16" text-anchor="middle">${e}</text>`)}
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          ${V.map(({kind:M,curve:e})=>L(M,e))}
        </svg>
      </svg>
    </figure>
    <div class="legend minor">
      ${V.map(({kind:M,curve:e})=>a`<span
            ><i class=${M}></i>${o(`curve_${M}`,{date:C.day(e.time)})}</span
          >`)}
    </div>
    ${v(o("curve_help"),"minor")}
  </section>`}var _5=m(()=>{"use strict";P();k();V2();D5();R();y()});function $5(r,C){return a`<div class="pair"><span>${r}</span><span class="amount">${C}</span></div>`}function N5({advice:r,causes:C,forecast:H},V){if(!C.length)return A;let L=H?.fade_per_year??0;return U(b2,o("ageing"),a`${v(L>0&&o("fade",{points:V.number(L,1)}))}
      <div class="shares">
        ${C.map(([M,e])=>$5(M,[M1(e),V.percent(e)]))}
      </div>
      ${v(o("ageing_help"),"minor")} ${v(r)}`)}function W5({methods:r},C){let H=({name:V,value:L,unit:M,precision:e,help:t})=>a`${$5(V,typeof L=="number"?C.quantity(L,M,e):L)}
    ${v(t,"minor aside")}`;return U(S2,o("methods"),a`${r.map(({name:V,help:L,reason:M,figures:e})=>a`<section>
          <h3>${V}</h3>
          ${v(L,"minor")} ${v(M)} ${e.map(H)}
        </section>`)}`)}function e2(r,C){let H=C[r];if(!H.length)return A;let V=H.flatMap(({name:e,odd:t})=>t?[e]:[]).join(", "),L=({name:e,grade:t,odd:i})=>a`<li class=${i?"odd watch":""}>
      ${i?a`<span role="img" aria-label=${o("odd")}>${S(i1)}</span>`:A}
      <span class="quiet">${e}</span> ${t?a`<b>${t}</b>`:A}
    </li>`,M=a`<span class="chip watch">${S(i1)}${o("odd_units",{names:V})}</span>`;return U(B2,o(r),a`<ul class="units">
        ${H.map(L)}
      </ul>
      ${v(!V&&o("no_odd_units"))}
      ${v(H.some(({grade:e})=>e)&&C.grade_help,"minor")}`,V?M:A)}var I5=m(()=>{"use strict";P();k();R();y()});var f3,k3,y3,r1,t2=m(()=>{"use strict";f3={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},k3={DMY:"en-GB",MDY:"en-US",YMD:"sv"},y3={12:"h12",24:"h23"},r1=class{constructor(C){this.hass=C}number(C,H=0){let{language:V,number_format:L}=this.hass.locale,M=L==="system"?void 0:f3[L]??V;return(Number(C.toFixed(H))||0).toLocaleString(M,{minimumFractionDigits:H,maximumFractionDigits:H,useGrouping:L!=="none"})}percent(C,H=0){let V=/\s/.test(1 .toLocaleString(this.hass.locale.language,{style:"percent"}));return`${this.number(C,H)}${V?"\xA0":""}%`}percentRange(C,H){return`${this.number(C)}\u2013\u2060${this.percent(H)}`}quantity(C,H,V){return H==="%"?this.percent(C,V):this.number(C,V)+(H?`\xA0${H}`:"")}day(C){let H=k3[this.hass.locale.date_format];return this.date(C,{dateStyle:H?"short":"medium"},H)}month(C){return this.date(C,{year:"numeric",month:"short",timeZone:"UTC"})}year(C){return this.date(C,{year:"numeric",timeZone:"UTC"})}dayOfMonth(C){return this.date(C,{month:"short",day:"numeric",timeZone:"UTC"})}clock(C){let H=y3[this.hass.locale.time_format];return this.date(C,{hour:"numeric",minute:"2-digit",hourCycle:H})}date(C,H,V){let{language:L,date_format:M,time_zone:e}=this.hass.locale,t=e==="server"?this.hass.config.time_zone:void 0;return V??=M==="system"?void 0:L,new Date(C*1e3).toLocaleString(V,{timeZone:t,...H})}}});function U5(r,C){let{capacity_kwh:H,cycles:V,forecast:L,health:M}=r;if(H===null||!M)return[];let e=i=>C.quantity(i,"kWh",i<100?1:0),t=[{name:o("capacity"),value:e(H),note:o("of_rated",{rated:e(r.rated_kwh)}),help:o("capacity_help")}];if(L&&t.push({name:o("end_of_life"),...w3(M,L,C),help:o("end_of_life_help",{limit:C.percent(L.limit)})}),V){let{count:i,since:d}=V;t.push({name:o("cycles"),value:C.number(i),note:d===null?o("in_all"):o("cycles_since",{date:C.month(d)}),help:o("cycles_help")})}return t}function w3(r,{expected:C,early:H,late:V,limit:L},M){let e=o("below",{soh:M.percent(L)});if(r.soh<=L){let x=C===null?e:o("reached_by",{date:M.month(C)});return{value:o(r.high<L?"reached":"likely_reached"),note:x}}if(C===null||H===null)return{value:o("not_in_sight"),note:e};let i=C-r.time<B3?M.month(C):M.year(C),d=M.year(H);return V===null?{value:i,note:o("or_later",{date:d})}:{value:i,note:d===M.year(V)?e:`${d}\u2013${M.year(V)}`}}var b3,B3,G5=m(()=>{"use strict";y();b3=365.25*86400,B3=2*b3});function i2({check:r,online:C,mode:H}){return r?.latest?.running?r.latest.heading:C?H?o(`mode_${H}`):"":o("offline")}function Q5(r,C){return a`<header class=${r.status}>
    <span class="badge">${S(v2)}</span>
    <div class="grow">
      <h2>${C}</h2>
      ${v(i2(r),"minor")}
    </div>
    ${E1(r.status)}
  </header>`}function z5(r,C){let{repairs:H,summary:V}=r,L=C?a`<a href="/config/repairs">${o("repairs")}</a>`:v(o("ask_admin"),"minor");return a`${v(V,"summary")}
  ${H.length?B("setup",[H.map(M=>a`<h3>${M}</h3>`),L]):A}`}function K5(r,C,H){let{dated:V,entered:L,health:M,reported_soh:e,usual_source:t}=r;if(!M)return A;let i=e!==null&&Math.abs(e-M.soh)>=P3,d=[o("soh_help"),t].filter(Boolean).join(" ");return a`<div class="headline">
      <p class="figure">${C.percent(M.soh)}</p>
      <div class="grow">
        <h3>${V?o("soh_on",{date:C.day(M.time)}):o("soh")}</h3>
        <p class="minor">
          ${o(`basis_${L?"entered":M.basis}`)} ·
          ${o("likely",{range:C.percentRange(M.low,M.high)})}
        </p>
        ${v(i&&o("claims",{soh:C.percent(e)}),"minor")}
      </div>
      <button
        class="ask"
        aria-label=${o("explain")}
        aria-expanded=${H.shown===d}
        @click=${()=>{H.toggle(d)}}
      >
        ${S(u2)}
      </button>
    </div>
    ${v(H.shown===d&&d,"quiet")}`}function q5(r,C,H){let V=U5(r,C);return V.length?a`<div class="facts">
      ${V.map(L=>a`<button
            aria-expanded=${H.shown===L.help}
            @click=${()=>{H.toggle(L.help)}}
          >
            <span class="minor term">${L.name}</span>
            <span class="value">${L.value}</span>
            <span class="minor">${L.note}</span>
          </button>`)}
    </div>
    ${v(V.some(L=>L.help===H.shown)&&H.shown,"quiet")}`:A}function j5({backfill:r,health:C,online:H},V){let L=M=>B("info",[o("backfill",{done:V.percent(M)}),M1(M)],c2);return a`${H||!C?A:B("info",o("offline_help"),O2)}
  ${r===null?A:L(r)}`}function X5(r,C,H){return a`${r.warnings.map(({severity:V,title:L,message:M,raised_at:e},t)=>B(T3[V],a`<details ?open=${t===0&&!H}>
        <summary>
          <h3 class="grow">${L}</h3>
          ${S(J)}
        </summary>
        ${v(M)} ${v(o("since",{date:C.day(e)}),"minor")}
      </details>`))}`}var P3,T3,o2=m(()=>{"use strict";P();k();G5();R();y();P3=2,T3={info:"info",warning:"watch",critical:"replace"}});var R3,b,Y5=m(()=>{"use strict";P();k();l1();v5();g5();w5();L2();R5();_5();I5();t2();o2();x1();R();Z1();y();R3=3600,b=class extends f{constructor(){super(...arguments);this.compact=!1;this.sending=!1;this.following=!1;this.act=(H,V)=>{V==="capacity"?this.asked=H:this.run(H,V)};this.answer=H=>{H&&this.asked&&this.run(this.asked,"capacity"),this.asked=void 0}}willUpdate(H){H.has("entryId")&&(this.history=this.error=this.asked=void 0);let V=H.get("battery")?.check?.latest;H.has("battery")&&V?.running!==this.battery.check?.latest?.running&&(this.error=void 0);let L=`${this.entryId} ${this.hass.locale.language} ${this.battery.revision}`;!this.compact&&L!==this.requested&&this.loadHistory(L)}updated(H){H.has("asked")&&this.renderRoot.querySelector("dialog")?.showModal();let V=H.has("error")&&this.error,L=H.get("battery")?.check?.latest,M=H.has("battery")&&L?.running!==this.battery.check?.latest?.running;if(V||M&&this.following){this.following=!1;let e=this.renderRoot.querySelector(".answer");e?.focus({preventScroll:!0}),e?.scrollIntoView({block:"center"})}}render(){let{battery:H,compact:V,error:L,hass:M}=this,e=new r1(M);return a`<div class="glance">
        ${z5(H,M.user?.is_admin??!1)}
        <div class="answer" tabindex="-1" aria-live="polite">
          ${L?a`<div role="alert">${B("replace",L)}</div>`:A}
          ${T5(H,e,this.act)}
        </div>
        ${j5(H,e)}
        ${H.status==="setup"?A:this.renderFigures(e)}
        ${X5(H,e,V)} ${V?A:O5(H)}
      </div>
      ${V?A:this.renderFolds(e)}
      ${this.asked?P5(this.asked,this.answer):A}`}renderFigures(H){let{battery:V,history:L}=this,M={shown:this.help,toggle:i=>this.help=i===this.help?void 0:i},e=K5(V,H,M);if(this.compact)return e;let t=a`<battery-health-chart
      .battery=${V}
      .history=${L}
      .format=${H}
    ></battery-health-chart>`;return a`${e} ${V.loss?.imbalance?r2(V,H):A}
    ${q5(V,H,M)} ${L?t:A}`}renderFolds(H){let{battery:V,history:L}=this,M=[E5(V,L?.curves??null,H),N5(V,H)];return a`<div class="folds">
      ${V.status==="setup"?A:M} ${e2("packs",V)}
      ${e2("cells",V)} ${W5(V,H)}
      ${F5(V,this.act)}
      <button class="row" @click=${this.openReport}>
        ${S(s2)}<span class="grow">${o("report")}</span>
        ${S(f2)}
      </button>
    </div>`}async loadHistory(H){this.requested=H;try{let V={type:`${h}/history`,config_entry_id:this.entryId,language:this.hass.locale.language},L=await this.hass.callWS(V);this.requested===H&&(this.history=L)}catch{this.requested=void 0}}async openReport(){let H=window.open("","_blank"),V=await this.send({type:"auth/sign_path",path:`/api/${h}/report/${this.entryId}?language=${this.hass.locale.language}`,expires:R3});V?(H??window).location.assign(this.hass.hassUrl(V.path)):H?.close()}async run(H,V){this.sending||(this.sending=this.following=!0,await this.send({type:"call_service",domain:h,service:H,service_data:{config_entry_id:this.entryId,...H==="start_check"&&{check:V}}}),this.sending=!1)}async send(H){this.error=void 0;try{return await this.hass.callWS(H)}catch(V){this.error=await u5(this.hass,V);return}}};b.styles=[G,_1,n5],s([c({attribute:!1})],b.prototype,"hass",2),s([c({attribute:!1})],b.prototype,"battery",2),s([c({attribute:!1})],b.prototype,"entryId",2),s([c({type:Boolean})],b.prototype,"compact",2),s([F()],b.prototype,"history",2),s([F()],b.prototype,"error",2),s([F()],b.prototype,"help",2),s([F()],b.prototype,"asked",2),b=s([N("battery-health-battery")],b)});var D3,E3,e1,A2=m(()=>{"use strict";x1();y();D3=2e3,E3=6e4,e1=class{constructor(C){this.host=C;this.refusals=0;C.addController(this)}hostConnected(){this.follow()}hostDisconnected(){this.follow()}follow(){let{hass:C,isConnected:H}=this.host,V=H&&C?.connected&&C.config.components.includes(h),L=V?C.locale.language:void 0;L!==this.language&&(C?.connected&&this.subscription?.then(M=>M?.()).catch(()=>{}),clearTimeout(this.retry),this.language=L,this.subscription=V?this.subscribe(C):void 0)}subscribe(C){let H=new Map,V=e=>{for(let[t,i]of Object.entries(e))i?H.set(t,i):H.delete(t);this.batteries=new Map(H),this.refusals=0,this.host.requestUpdate("feed")},L={type:`${h}/subscribe`,language:C.locale.language},M=c5(C).then(()=>C.connection.subscribeMessage(V,L,{resubscribe:!1})).catch(()=>{this.subscription===M&&this.retryLater(C)});return M}retryLater(C){let H=Math.min(E3,D3*2**this.refusals++);this.retry=setTimeout(()=>this.subscription=this.subscribe(C),H),this.host.requestUpdate("feed")}}});function J5(r,C){let H=r.entities[C];if(!(H?.platform!==h||!H.device_id))return r.devices[H.device_id]?.config_entry_id??void 0}var a2,_3,$3,Q,C3=m(()=>{"use strict";P();k();l1();H2();Y5();A2();t2();o2();x1();R();Z1();y();a2="battery-health-card",_3=["config","locale","user"],$3={config_entry_id:"battery",compact:"compact"},Q=class extends f{constructor(){super(...arguments);this.config={};this.feed=new e1(this)}static getConfigForm(){return{schema:[{name:"config_entry_id",selector:{config_entry:{integration:h}}},{name:"name",selector:{text:{}}},{name:"compact",selector:{boolean:{}}}],computeLabel:({name:H})=>o($3[H]??"name"),computeHelper:({name:H})=>H==="config_entry_id"?o("battery_help"):void 0}}static getStubConfig(H){let V=Object.keys(H.entities).map(L=>J5(H,L)).find(Boolean);return V?{config_entry_id:V}:{}}setConfig(H){let V={config_entry_id:"string",name:"string",compact:"boolean"};for(let[L,M]of Object.entries(V)){let e=H[L];if(e!=null&&typeof e!==M)throw new Error(`${L} must be a ${M}`)}this.config=H}getCardSize(){return this.config.compact?3:11}getGridOptions(){return{columns:12,min_columns:9,rows:"auto"}}shouldUpdate(H){this.feed.follow();let V=H.get("hass");return H.size>1||!V||_3.some(L=>V[L]!==this.hass?.[L])}render(){return this.hass?a`<ha-card>${this.renderContent(this.hass)}</ha-card>`:A}renderContent(H){let{batteries:V}=this.feed;if(!V){let i=H.config.state==="RUNNING"&&!H.config.components.includes(h),d=this.feed.refusals?"refused":"loading";return this.renderAbsence(o(i?"none":d),i)}let{config_entry_id:L,name:M}=this.config;if(!L&&V.size>1)return this.renderComparison(H,V);let e=L||[...V.keys()][0];if(!e)return this.renderAbsence(o("none"),!0);let t=V.get(e);if(!t)return this.renderAbsence(o("removed"),!1);if(t.stopped){let{stopped:i}=t;return this.renderAbsence(o(`stopped_${i}`),i!=="starting",t.name)}return a`${Q5(t,M||t.name)}${this.renderBattery(H,e,t)}`}renderBattery(H,V,L){return a`<battery-health-battery
      .hass=${H}
      .entryId=${V}
      .battery=${L}
      ?compact=${this.config.compact}
    ></battery-health-battery>`}renderAbsence(H,V,L=o("title")){let M=a`<a href="/config/integrations/integration/${h}">${o("settings")}</a>`;return a`<header class="absent">
      <span class="badge">${S(l2)}</span>
      <div class="grow">
        <h2>${this.config.name||L}</h2>
        <p class="quiet" role="status">
          ${H} ${V&&this.hass?.user?.is_admin?M:A}
        </p>
      </div>
    </header>`}renderComparison(H,V){let L=e=>(e.stopped?void 0:e.priority?.rank)??Number.MAX_SAFE_INTEGER,M=[...V].sort(([,e],[,t])=>L(e)-L(t));return a`<header>
        <div class="grow">
          <h2>${this.config.name||o("title")}</h2>
          ${v(o("order"),"minor")}
        </div>
      </header>
      <ol>
        ${R1(M,([e])=>e,([e,t],i)=>a`<li>${this.renderRow(H,e,t,i+1)}</li>`)}
      </ol>`}renderRow(H,V,L,M){if(L.stopped)return a`<div class="row">
        <span class="place">–</span>
        <span class="grow">
          <b>${L.name}</b><span class="minor">${o(`stopped_${L.stopped}`)}</span>
        </span>
      </div>`;let e=this.unfolded===V,{check:t,priority:i,status:d}=L,x=d==="setup"?null:L.health,p=[i2(L),!this.config.compact&&x&&i?.reason];return a`<button
        class="row ${d}"
        aria-expanded=${e}
        @click=${()=>this.unfolded=e?void 0:V}
      >
        <span class="place">${M}</span>
        <span class="grow">
          <span class="line">
            <b class="grow">${L.name}</b>${E1(d)}
            <b>${x?new r1(H).percent(x.soh):A}</b>
          </span>
          ${M1(x?.soh??0)}
          <span class="minor">${p.filter(Boolean).join(" \xB7 ")}</span>
          ${e||!t?.latest?A:a`<span>${t.latest.message}</span>`}
        </span>
        ${S(J)}
      </button>
      ${e?this.renderBattery(H,V,L):A}`}};Q.styles=[G,k5],s([c({attribute:!1})],Q.prototype,"hass",2),s([c({attribute:!1})],Q.prototype,"config",2),s([F()],Q.prototype,"unfolded",2),Q=s([N(a2)],Q);(window.customCards??=[]).push({type:a2,get name(){return o("title")},get description(){return o("description")},preview:!0,getEntitySuggestion(r,C){let H=J5(r,C);return H?{config:{type:`custom:${a2}`,config_entry_id:H}}:null}})});var H3={};M3(H3,{Panel:()=>z});var N3,z,V3=m(()=>{"use strict";P();k();l1();C2();H2();C3();A2();R();Z1();y();N3=T`
  header {
    display: flex;
    align-items: center;
    gap: var(--ha-space-3);
    height: var(--header-height);
    padding: 0 var(--ha-space-4);
    border-bottom: var(--app-header-border-bottom);
    background: var(--app-header-background-color);
    color: var(--app-header-text-color);
  }
  header button {
    display: grid;
    padding: var(--ha-space-3);
    margin-inline-start: calc(-1 * var(--ha-space-3));
  }
  h1 {
    font-size: var(--ha-font-size-xl);
    font-weight: var(--ha-font-weight-normal);
  }
  main {
    display: flex;
    flex-wrap: wrap;
    align-items: flex-start;
    justify-content: center;
    gap: var(--ha-space-4);
    padding: var(--ha-space-4) var(--ha-space-2);
  }
  battery-health-card {
    flex: 0 1 500px;
    min-width: 0;
  }
`,z=class extends f{constructor(){super(...arguments);this.narrow=!1;this.feed=new e1(this)}render(){this.feed.follow();let H=new URLSearchParams(location.search).get("battery"),V=[...this.feed.batteries?.keys()??[]];V.sort((M,e)=>+(e===H)-+(M===H));let L=V.length?V:[void 0];return a`<header>
        ${this.narrow||this.hass?.dockedSidebar==="always_hidden"?this.renderMenu():A}
        <h1>${o("title")}</h1>
      </header>
      <main>
        ${R1(L,M=>M,M=>a`<battery-health-card
              .hass=${this.hass}
              .config=${T1([M],()=>({config_entry_id:M}))}
            ></battery-health-card>`)}
      </main>`}renderMenu(){let H=()=>this.dispatchEvent(new Event("hass-toggle-menu",{bubbles:!0,composed:!0})),V=this.hass?.localize("ui.sidebar.sidebar_toggle");return a`<button aria-label=${V??A} @click=${H}>${S(g2)}</button>`}};z.styles=[G,N3],s([c({attribute:!1})],z.prototype,"hass",2),s([c({attribute:!1})],z.prototype,"narrow",2),z=s([N("battery-health-panel")],z)});var W3=["home-assistant","hc-main"].map(r=>customElements.whenDefined(r));Promise.race(W3).then(async()=>{customElements.get("battery-health-card")||await Promise.resolve().then(()=>(V3(),H3))});
/*! Bundled license information:

@lit/reactive-element/css-tag.js:
  (**
   * @license
   * Copyright 2019 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/reactive-element.js:
lit-html/lit-html.js:
lit-element/lit-element.js:
@lit/reactive-element/decorators/custom-element.js:
@lit/reactive-element/decorators/property.js:
@lit/reactive-element/decorators/state.js:
@lit/reactive-element/decorators/event-options.js:
@lit/reactive-element/decorators/base.js:
@lit/reactive-element/decorators/query.js:
@lit/reactive-element/decorators/query-all.js:
@lit/reactive-element/decorators/query-async.js:
@lit/reactive-element/decorators/query-assigned-nodes.js:
lit-html/directive.js:
lit-html/directives/repeat.js:
  (**
   * @license
   * Copyright 2017 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/is-server.js:
  (**
   * @license
   * Copyright 2022 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/decorators/query-assigned-elements.js:
  (**
   * @license
   * Copyright 2021 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directives/guard.js:
lit-html/directives/style-map.js:
  (**
   * @license
   * Copyright 2018 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directive-helpers.js:
  (**
   * @license
   * Copyright 2020 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)
*/
